/** What the system can do and Node cannot. A call that fails throws an error with one of Node's codes. */
export interface SystemCalls {
  /** Fails with EEXIST if the name is taken. False where the volume has no such rename, and nothing was done. */
  renameExclusively: {
    (from: string, to: string): boolean;
    /** The same call, on one of libuv's threads. */
    async?: (from: string, to: string) => Promise<boolean>;
  };
  /** The same between two names of an open folder. False after any failure, and nothing was done. */
  renameInside: (folder: number, from: string, to: string) => boolean;
  /** Leaves out those that the target's volume has no place for. */
  copyExtendedAttributes: (from: string, to: string) => void;
  /** The entries of a folder that are marked as hidden or as the system's. */
  hiddenNames: (folder: string) => string[];
  /** The entries of a folder that cannot be renamed or written until they are unlocked. */
  lockedNames: (folder: string) => string[];
  /** The files of a folder whose bytes are only in the cloud, by name, with their sizes. It downloads none. */
  cloudFiles: (folder: string) => Map<string, number>;
  /** When a process began, in the system's own count. Null where it will not say. */
  startOfProcess: (pid: number) => string | null;
  /** Hands a file's data to its device, which may still hold it in its cache. */
  flushToDevice: (fd: number) => Promise<void>;
}

/** A call, and a trial of it in an empty folder, which says whether it does what it should. */
export interface Binding<Call> {
  call: Call;
  prove: (scratch: string) => boolean;
}

/** Each is bound only when it is needed, and throws where the system lacks it. */
export type Bindings = { [Name in keyof SystemCalls]?: () => Binding<SystemCalls[Name]> };

export const callError = (code: string, call: string): Error => Object.assign(new Error(`${code}: ${call} failed.`), { code });
