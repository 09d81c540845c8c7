/** How a stretch of a file reads in one encoding. */
export interface EncodingReading {
  encoding: string;
  excerpt: string;
}

/** The encodings that the window offers. The command line takes any that iconv-lite knows. */
export const ENCODINGS: readonly { name: string; label: string }[] = [
  { name: 'utf-8', label: 'Unicode (UTF-8)' },
  { name: 'utf-16le', label: 'Unicode (UTF-16 LE)' },
  { name: 'utf-16be', label: 'Unicode (UTF-16 BE)' },
  { name: 'windows-1252', label: 'Western (Windows-1252)' },
  { name: 'iso-8859-15', label: 'Western (ISO 8859-15)' },
  { name: 'macintosh', label: 'Western (Mac Roman)' },
  { name: 'cp850', label: 'Western (DOS 850)' },
  { name: 'windows-1250', label: 'Central European (Windows-1250)' },
  { name: 'iso-8859-2', label: 'Central European (ISO 8859-2)' },
  { name: 'windows-1251', label: 'Cyrillic (Windows-1251)' },
  { name: 'koi8-r', label: 'Cyrillic (KOI8-R)' },
  { name: 'cp866', label: 'Cyrillic (DOS 866)' },
  { name: 'windows-1253', label: 'Greek (Windows-1253)' },
  { name: 'windows-1254', label: 'Turkish (Windows-1254)' },
  { name: 'windows-1255', label: 'Hebrew (Windows-1255)' },
  { name: 'windows-1256', label: 'Arabic (Windows-1256)' },
  { name: 'windows-1257', label: 'Baltic (Windows-1257)' },
  { name: 'windows-874', label: 'Thai (Windows-874)' },
  { name: 'shift_jis', label: 'Japanese (Shift JIS)' },
  { name: 'euc-jp', label: 'Japanese (EUC-JP)' },
  { name: 'gb18030', label: 'Simplified Chinese (GB 18030)' },
  { name: 'big5', label: 'Traditional Chinese (Big5)' },
  { name: 'euc-kr', label: 'Korean (EUC-KR)' },
];

/** Ends the message of a problem that converting the file would solve. */
export const CONVERT_FIRST = 'convert the file, with the rule “Convert encoding” or “rebatch edit --convert utf-8”.';
