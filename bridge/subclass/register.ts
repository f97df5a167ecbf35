import type { TypeDefinition } from '../../runtime/definition/model.js';
import { registerScriptBoxed } from '../codecs/script-value.js';
import type { TypeNode } from '../wrappers/gtype.js';
import { defineClassType, defineInterfaceType } from './define.js';
import { registerEnumType } from './enums.js';
import { checkFreeName } from './static-types.js';

export function register(definition: TypeDefinition): TypeNode {
  switch (definition.kind) {
    case 'class':
      return defineClassType(definition);
    case 'interface':
      return defineInterfaceType(definition);
    case 'enum':
    case 'flags': {
      const values = definition.members.map(({ value, name, nick }) => ({ value, value_name: name, value_nick: nick }));
      return registerEnumType(definition.kind, definition.name, values);
    }
    case 'boxed': {
      const { name, copy, free } = definition;
      checkFreeName(name);
      return registerScriptBoxed(name, { accepts: (value) => value instanceof definition.class, copy, free });
    }
  }
}
