/** Cameras and phones keep their photos under a folder of this name, as the DCF standard asks. */
export const isInCameraFolder = (path: string): boolean => /\/DCIM(?:\/|$)/i.test(path);
