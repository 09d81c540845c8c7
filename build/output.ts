export interface Bundle {
  files: { path: string; contents: string | Uint8Array }[];
  /** The source files that went into it. */
  sources: string[];
}

export const joined = (bundles: Bundle[]): Bundle => ({
  files: [...new Set(bundles.flatMap(({ files }) => files))],
  sources: bundles.flatMap(({ sources }) => sources),
});
