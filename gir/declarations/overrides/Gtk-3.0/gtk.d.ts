// bridge/overrides/gtk/.
export declare namespace Gtk {
  const template: unique symbol;
  const children: unique symbol;
  const internalChildren: unique symbol;
  const cssName: unique symbol;
}
