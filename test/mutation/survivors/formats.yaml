equivalent:
  There are 1, 4 or 5 delimiters:
    - 'formats/csv/header findHeader: 1 → 2 in delimiters.length > 1'
  Reading rows throws nothing but a DataError:
    - 'formats/csv/header firstRows: !(thrown instanceof DataError) → false'
  With no places, both ways give the digits over 1:
    - 'formats/csv/numbers decimal: 0 → 1 in places < 0'
    - 'formats/csv/numbers decimal: places < 0 → places <= 0'
  One more round has no bytes to add:
    - 'formats/inflate adler32: from < bytes.length → from <= bytes.length'
  No byte reaches the extra entry of the table:
    - 'formats/inflate crc32: 256 → 257 in length: 256'
  The pattern is anchored, and matches at most 10 bytes:
    - 'formats/matlab/mat isLittleEndian: 10 → 11 in bytes.subarray(0, 10)'
  One entry is as far within the limit as none:
    - 'formats/matlab/mat sparse: 0 → 1 in limitSize(height, width, 0)'
  No sizes are skipped, or at least two:
    - 'formats/matlab/octave-text matrixIn: 0 → 1 in skipped > 0'
  One word too many is refused as two are:
    - 'formats/matlab/octave-text wordsIn: 1 → 2 in count + 1'
  Only the last three letters are read, and a header comes before them:
    - 'formats/numpy/npz sparseIn: 12 → 13 in -12'
    - 'formats/numpy/npz sparseIn: -12 → 12'
  An attempt that gives nothing has counted a failure:
    - 'formats/pacti/convert importPacti: converted && problems.failures === 0 → problems.failures === 0'
  The pattern is anchored, and matches at most 4 characters:
    - 'formats/pacti/parse-json syntaxOf: 4 → 5 in start + 4'
  Only the readers of YAML's keys, expressions and matrices ask, and JSON reaches none of them:
    - 'formats/pacti/parse-json scalar: false → true in bareInFlow: false'
  No variable has undefined as its name:
    - 'formats/variables chosen: name === undefined → false'
  The extra entry of the first row is never read:
    - 'formats/wording distance: 1 → 2 in b.length + 1'
  No distance comes near a million:
    - 'formats/wording distance: Infinity → 1e6 in swapped ? rows[i - 2][j - 2] + 1 : Infinity'
    - 'formats/wording nearest: Infinity → 1e6 in sameStem ? 2 : Infinity'
harmless:
  It is only slower. A line that ends after the last is refused when a later one goes back:
    - 'formats/binary compressed: from <= to && to <= last → from <= to'
  It is only slower. A row that is in order is sorted all the same:
    - 'formats/binary gathered: 0 → 1 in at === 0'
    - 'formats/binary gathered: at === 0 → at !== 0'
    - 'formats/binary gathered: 1 → 2 in at - 1'
    - 'formats/binary gathered: at - 1 → at + 1'
    - 'formats/binary gathered: at === 0 || j > row.columns[at - 1] → at === 0'
    - 'formats/binary gathered: at === 0 || j > row.columns[at - 1] → j > row.columns[at - 1]'
    - 'formats/binary gathered: row.columns.every((j, at) => at === 0 || j > row.columns[at - 1]) → false'
  It is only slower. Lines are counted beyond the limit, and refused all the same:
    - 'formats/csv/csv-matrix filledLines: count <= MATRIX_LIMITS.side.most && entry.test(text) → entry.test(text)'
  It is only slower. A plain number takes the way of all the others:
    - "formats/csv/numbers roughly: Number(written) || Number(bare(written).replace(',', '.') || NaN) → Number(bare(written).replace(',', '.') || NaN)"
    - 'formats/csv/numbers read: this.declared → true'
    - 'formats/csv/numbers read: plain → false in if (plain) return this.decimal(plain, written, line);'
  It is only slower. The power of ten is computed, and not looked up:
    - 'formats/csv/numbers decimal: -places → places'
  It is only slower. Line breaks are looked for in cells that have none:
    - 'formats/csv/rows delimitedRows: quoted → true in quoted ? cells.join('''').split(''\n'').length : 1'
  It changes only how much text is parsed at a time:
    - 'formats/csv/rows delimitedRows: meta.cursor === 0 → true'
    - 'formats/csv/rows delimitedRows: 8 → 9 in size * 8'
    - 'formats/csv/rows delimitedRows: Math.min(size * 8, LONGEST_ROW) → Math.max(size * 8, LONGEST_ROW)'
  It is only slower. An empty list is gone through:
    - 'formats/csv/table rows: held.length > 0 → held.length >= 0'
    - 'formats/csv/table rows: held.length > 0 → true'
  It changes only how much is unpacked at a time, and so how much work a stream with needless padding gets:
    - 'formats/inflate inflated: 3 → 4 in enough >> 3'
    - 'formats/inflate inflated: 64 → 65 in Math.max(enough >> 3, 64)'
    - 'formats/inflate inflated: 1 → 2 in packed[1]'
    - 'formats/inflate inflated: 256 → 257 in 256 * packed[2]'
    - 'formats/inflate inflated: 0 → 1 in (packed[0] & 0b110) === 0 ? packed[1] + 256 * packed[2] : 0'
    - 'formats/inflate inflated: 8192 → 8193 in length > 0 ? 2 * LONGEST_BLOCK : 8192'
    - 'formats/matlab/mat-elements unpacked: 8 → 9 in inflated(stream, 8)'
    - 'formats/matlab/mat-elements unpacked: 16 → 17 in size + 16'
  It takes only more memory. The cells are kept, and never read:
    - "formats/matlab/octave-text savedAt: type === 'cell' → false"
  It is only slower. A distance that is too large is worked out in full:
    - 'formats/wording distance: Math.abs(a.length - b.length) → Math'
    - 'formats/wording distance: Math.abs(a.length - b.length) >= enough → Math.abs(a.length - b.length) > enough'
    - 'formats/wording distance: Math.abs(a.length - b.length) >= enough → false'
    - 'formats/wording distance: edits >= enough → edits > enough'
    - 'formats/wording distance: row.every((edits) => edits >= enough) → false'
