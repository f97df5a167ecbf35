/** `get_path` and `zoom-level` become `getPath` and `zoomLevel`. */
export function camelCase(name: string): string {
  return name.replace(/(?<=[^-_])[-_]+([^-_])/g, (_, letter: string) => letter.toUpperCase());
}
