declare const BUILD: string;
/** Each file's name, with the hash that it must have. */
declare const FILES: [string, string][];
