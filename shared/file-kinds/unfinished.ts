/** What browsers and download programs add to a name until the file is whole. */
export const UNFINISHED = /\.(?:crdownload|download|opdownload|part|partial|filepart|aria2|tmp|!qb|!ut)$/i;

export const isUnfinished = (name: string): boolean => UNFINISHED.test(name);
