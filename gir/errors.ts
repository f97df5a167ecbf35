/** A metadata file that cannot be read. The message starts with the file and the place in it. */
export class MetadataError extends Error {
  override readonly name = 'MetadataError';
}
