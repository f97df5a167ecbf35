import type { TypeDefinition } from '../../runtime/definition/model.js';
import { registerScriptBoxed } from '../codecs/script-value.js';
import type { TypeNode } from '../wrappers/gtype.js';
import { defineClassType, defineInterfaceType } from './define.js';
import { registerEnumType } from './enums.js';
import { checkFreeName, claimType, nameForThisCopy } from './type-names.js';

export function register(given: TypeDefinition): TypeNode {
  const name = nameForThisCopy(given.name);
  const definition = name === given.name ? given : { ...given, name };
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
      const { copy, free } = definition;
      checkFreeName(name);
      return claimType(
        registerScriptBoxed(name, { accepts: (value) => value instanceof definition.class, copy, free }),
      );
    }
  }
}
