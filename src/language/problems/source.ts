/** A stretch of a file, in UTF-16 offsets. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export const START: Span = { start: 0, end: 0 };

/** A span that can be shown without its file at hand. Lines and columns count from 1; the end is exclusive. */
export interface Place extends Span {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
}

/** A file's text, with the index that turns offsets into lines. */
export class SourceText {
  private readonly lineStarts: number[] = [0];

  constructor(
    readonly path: string,
    readonly text: string,
  ) {
    for (const match of text.matchAll(/\r\n?|\n/g)) this.lineStarts.push(match.index + match[0].length);
  }

  place({ start, end }: Span): Place {
    const [line, column] = this.position(start);
    const [endLine, endColumn] = this.position(end);
    return { file: this.path, start, end, line, column, endLine, endColumn };
  }

  /** The text of a line, without its ending. */
  line(line: number): string {
    return this.text.slice(this.lineStarts[line - 1], this.lineStarts[line]).replace(/[\r\n]+$/, '');
  }

  private position(offset: number): [line: number, column: number] {
    let low = 0;
    let high = this.lineStarts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.lineStarts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return [low + 1, offset - this.lineStarts[low] + 1];
  }
}
