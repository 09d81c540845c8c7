/** What systems and programs keep for themselves among a person's files, under names that have no leading dot. */

const FILES = [
  // Windows
  /desktop\.ini|(?:eh)?thumbs(?:_vista)?\.db(?::encryptable)?|(?:pagefile|swapfile|hiberfil)\.sys|dumpstack\.log(?:\.tmp)?/,
  /ntuser\.(?:ini|pol|dat(?:[.{].*)?)/,
  // Office's owner files and working copies
  /~\$.+|~wr[a-z]\d{4}\.tmp/,
  // A folder's own icon on macOS, and the old Finder's databases
  /icon\r|desktop d[bf]/,
  // An open Lightroom catalogue's lock and logs
  /.+\.lrcat(?:\.lock|-wal|-shm|-journal)/,
  // Thumbnails and indexes of Windows Media Player, Picasa, ZoomBrowser and Paint Shop Pro
  /albumart(?:small|_\{[\da-f-]+\}_(?:small|large))\.jpg|picasa\.ini|zbthumbnail\.info|pspbrwse\.jbf/,
];

const FOLDERS = [
  // Windows
  /\$recycle\.bin|recycler|system volume information|found\.\d{3}|config\.msi|msocache/,
  /\$(?:windows\.~(?:bt|ws)|winreagent|sysreset|getcurrent|extend)/,
  // macOS, and its file servers
  /__macosx|network trash folder|temporary items|thevolumesettingsfolder|thefindbycontentfolder|backups\.backupdb/,
  // iPods and Serato
  /ipod_control|ipod photo cache|_serato_(?:backup)?/,
  // Linux and Android
  /lost\+found|lost\.dir/,
  // Synology, QNAP and NetApp
  /@eadir|@tmp|@sharebin|@sharesnap|#recycle|#snapshot|@recycle|@recently-snapshot|@transcode|@__thumb|~snapshot/,
];

const anyOf = (patterns: RegExp[]): RegExp => new RegExp(`^(?:${patterns.map(({ source }) => source).join('|')})$`, 'i');
const SYSTEM_FILE = anyOf(FILES);
const SYSTEM_FOLDER = anyOf(FOLDERS);

export const isSystemName = (name: string, isFolder: boolean): boolean => (isFolder ? SYSTEM_FOLDER : SYSTEM_FILE).test(name);

/** Where programs keep their settings in a home folder, and what such a folder holds. People also call folders of their own so. */
const SETTINGS_FOLDERS = new Map([
  ['Library', ['Application Support', 'Preferences']],
  ['AppData', ['Local', 'Roaming']],
]);

/** It also knows another user's, and one in a backup. */
export const isSettingsFolder = (name: string, namesInside: () => readonly string[]): boolean =>
  SETTINGS_FOLDERS.get(name)?.some((sign) => namesInside().includes(sign)) ?? false;

/** A file manager's notes on how to show a folder, and its thumbnails. They mean nothing once the folder is empty. */
const LITTER = anyOf([/(?:\._)?\.ds_store|\.directory|desktop\.ini|(?:eh)?thumbs(?:_vista)?\.db(?::encryptable)?/]);

export const isLitter = (name: string): boolean => LITTER.test(name);
