/** What a parser found wrong, with the line counted from 1 within the text it was given. */
export class SyntaxFault extends Error {
  readonly line: number;

  constructor(message: string, line: number) {
    super(message);
    this.line = line;
  }
}

export function lineAt(text: string, position: number): number {
  return text.slice(0, position).split("\n").length;
}
