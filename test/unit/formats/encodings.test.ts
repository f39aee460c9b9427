import { expect, test } from 'vitest';
import { decode } from '../../../src/formats/decode';

const little = (text: string) => Buffer.from(text, 'utf16le');
const big = (text: string) => little(text).swap16();
const bytes = (text: string) => Buffer.from(text, 'latin1');

test.each([
  ['', ''],
  ['\uFEFF', '电机'],
  ['\uFEFF', 'u,y'],
  ['', 'u'],
  ['', 'u,y\n1,2'],
  ['', 'u,y\0\0\0\0\0\0\0\0'],
  ['', 'ток,y,u\n'],
  ['', '电机试验记录电机\n'],
])('%j before %j is read in each form of Unicode', (mark, text) => {
  const forms = [mark + text, Buffer.from(mark + text), little(mark + text), big(mark + text)];
  expect(forms.map(decode)).toEqual(forms.map(() => ({ text, guessed: false })));
});

test.each(['éт', 'тé', '一é'])('%j is UTF-16 with few zeros, as Windows writes it', (text) => {
  expect(decode(little(text)).text).toBe(text);
});

test('UTF-16 may be cut off within a character', () => {
  expect(decode(little('uy').subarray(0, -1)).text).toBe('u\uFFFD');
});

test.each([
  ['a few NULs', 'u,y\0\n1,2'],
  ['a NUL in every second pair', 'u\0,y1\0,2'],
  ['a NUL and an odd length', 'u,\0'],
  ['NULs and a character across the end of the sample', `${'1,2\0'.repeat(1023)}1,2é`],
])('UTF-8 with %s stays UTF-8', (_, text) => expect(decode(Buffer.from(text))).toEqual({ text, guessed: false }));

test.each([
  ['\x80 \x96 \x9f \xb5', '€ – Ÿ µ'],
  ['\xffa', 'ÿa'],
  ['\xfea', 'þa'],
  ['a\xff', 'aÿ'],
  ['a\xfe', 'aþ'],
  ['\xb5m\0\0', 'µm\0\0'],
  ['\xb5m,2,3,4,5,6,7,8,90\0', 'µm,2,3,4,5,6,7,8,90\0'],
])('%j is guessed to be Windows-1252', (written, text) => {
  expect(decode(bytes(written))).toEqual({ text, guessed: true });
});
