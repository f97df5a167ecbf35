// Types whose records come from a plugin written in JavaScript. libgobject never unloads a class that has been used,
// so such a type is a static one that asks its plugin when its class is first needed.
import { wrongType } from '../base/mismatch.js';
import type { GType, TypeNode } from '../wrappers/gtype.js';
import { addInterface, type InterfaceInfo, registerStatic, type TypeInfo } from './static-types.js';

interface TypePlugin {
  use_plugin(): void;
  complete_type_info(type: GType): TypeInfo;
  complete_interface_info(type: GType, iface: GType): InterfaceInfo;
}

const plugins = new Map<TypeNode, TypePlugin>();

export const pluginOf = (type: TypeNode): object | undefined => plugins.get(type);

function checkPlugin(plugin: unknown, method: keyof TypePlugin): asserts plugin is TypePlugin {
  const has = (key: string) => typeof (plugin as Record<string, unknown> | null)?.[key] === 'function';
  if (!has('use_plugin') || !has(method)) throw wrongType(`a plugin with use_plugin and ${method}`, plugin);
}

export function registerDynamic(parent: TypeNode, name: string, plugin: unknown, flags?: number): TypeNode {
  checkPlugin(plugin, 'complete_type_info');
  let info: TypeInfo = {};
  let loaded = false;
  const lazy: TypeInfo = {
    base_init(klass) {
      if (!loaded) {
        loaded = true;
        plugin.use_plugin();
        info = plugin.complete_type_info(type.gtype);
      }
      info.base_init?.(klass);
    },
    class_init: (klass) => info.class_init?.(klass, info.class_data),
    instance_init: parent.isObject ? (instance, klass) => info.instance_init?.(instance, klass) : undefined,
  };
  const type: TypeNode = registerStatic(parent, name, lazy, flags);
  plugins.set(type, plugin);
  return type;
}

export function addDynamicInterface(type: TypeNode, iface: TypeNode, plugin: unknown): void {
  checkPlugin(plugin, 'complete_interface_info');
  addInterface(type, iface, {
    interface_init(vtable) {
      plugin.use_plugin();
      const info = plugin.complete_interface_info(type.gtype, iface.gtype);
      info.interface_init?.(vtable, info.interface_data);
    },
  });
}
