// What the host gives a script, and what a script defines.

declare function __debug(line: string): void;
declare function __log(line: string): void;
declare function __http(options: string): string;
declare function __library(name: string): ((exports: object, module: object) => void) | undefined;
declare function __parseXml(text: string): string;
declare function __xpath(query: string): string;
declare const transpose: ((input: unknown) => unknown) | undefined;
