declare const audited: unique symbol;

/** The mark of the audit. Nothing outside this folder can make a value of this type without a cast, which the linter refuses. */
export type Audited<Word extends string> = Word & { readonly [audited]: true };
