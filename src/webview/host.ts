import { createContext } from 'preact';
import type { FromPage } from '../report/page';

export type Send = (message: FromPage) => void;

export interface Host {
  /** A report has nobody to talk to. */
  readonly send?: Send;
  /** The file of the check in view. Lines of other files are shown with their file's name. */
  readonly file: string;
}

export const HostContext = createContext<Host>({ file: '' });
