/** The menu's commands. The page handles their keys, which are written as Electron's accelerators. */
export const COMMANDS = {
  addFolders: { label: 'Add Folder…', keys: 'CmdOrCtrl+O' },
  addFiles: { label: 'Add Files…', keys: 'CmdOrCtrl+Shift+O' },
  addList: { label: 'Add Files from a List…', keys: null },
  clearSources: { label: 'Remove All Sources', keys: 'CmdOrCtrl+Shift+W' },
  saveRecipe: { label: 'Save Recipe…', keys: 'CmdOrCtrl+S' },
  importRecipe: { label: 'Import Recipe…', keys: null },
  exportRecipe: { label: 'Export Recipe…', keys: null },
  copyCommand: { label: 'Copy as Command', keys: 'CmdOrCtrl+Shift+C' },
  search: { label: 'Search Rows', keys: 'CmdOrCtrl+F' },
  nextMatch: { label: 'Next Match', keys: 'F3' },
  previousMatch: { label: 'Previous Match', keys: 'Shift+F3' },
  exportRows: { label: 'Export the List as CSV…', keys: null },
  addRule: { label: 'Add Rule…', keys: 'CmdOrCtrl+N' },
  resetRules: { label: 'Clear Rules and Filters', keys: null },
  refresh: { label: 'Read Folders Again', keys: 'CmdOrCtrl+R' },
  apply: { label: 'Apply…', keys: 'CmdOrCtrl+Enter' },
  takeOffer: { label: 'Accept the First Offer', keys: 'F4' },
  toggleDetails: { label: 'Details of the Chosen File', keys: 'CmdOrCtrl+I' },
  undoBatch: { label: 'Undo Last Batch…', keys: null },
  showChange: { label: 'Change', keys: 'CmdOrCtrl+1' },
  showExtract: { label: 'Extract', keys: 'CmdOrCtrl+2' },
  showHistory: { label: 'History', keys: 'CmdOrCtrl+3' },
  showWatches: { label: 'Watches', keys: 'CmdOrCtrl+4' },
  showShortcuts: { label: 'Keyboard Shortcuts', keys: 'F1' },
} as const satisfies Record<string, { label: string; keys: string | null }>;

export type Command = keyof typeof COMMANDS;
