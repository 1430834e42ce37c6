/** A notification turns [text](target) into a link, and a line can quote a corpus or a file's name. */
export function asText(line: string): string {
  return line.replaceAll("](", "] (");
}
