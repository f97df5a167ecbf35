/** Where in the C sources something was declared, as the scanner writes it. The model has no use for it. */
const POSITION = /<source-position\s+filename="[^"<&]*"\s+line="\d+"\/>/g;
const DOC_POSITION = /<doc\s+xml:space="preserve"\s+filename="[^"<&]*"\s+line="\d+">/g;

/** Only documentation has text, and it has no child elements. */
const INDENTATION = />\n\s*(?=<[a-z]|<\/(?![\w.-]*:?doc))/g;

/**
 * Drops the half of a scanner's output that says nothing, which halves the time to parse it. Positions in the result
 * are not those of the file.
 */
export function compact(text: string): string {
  // In these, what looks like a tag may be text.
  if (text.includes('<![CDATA[') || text.includes('<!DOCTYPE')) return text;
  return text.replace(INDENTATION, '>').replace(POSITION, '').replace(DOC_POSITION, '<doc>');
}
