// Writes the .vsix to the project's root.
import { root } from './root.mjs';
import { packVsix } from './vsix.mjs';

console.log(`Wrote ${packVsix(root)}`);
