/** Written in front of sw.js by the generator (OfflineCopy.cs). */
declare const BUILD: {
  version: string;
  /** The element that says when a page's data was taken. */
  stamp: string;
  /** The hash of each file, without its stamp, by its link from the site's root. */
  files: Record<string, string>;
};
