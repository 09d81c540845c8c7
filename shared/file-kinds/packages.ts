/** Folders that a program treats as one item, and that break if anything inside them is renamed. */

interface PackageKind {
  /** Completes "It is …". */
  what: string;
  name: RegExp;
  /** One of its entries, where people give ordinary folders such names too: `com.shop.app`, `my.band`. */
  holds?: RegExp;
}

const endsIn = (extensions: string): RegExp => new RegExp(`.\\.(?:${extensions.replaceAll(' ', '|')})$`, 'i');

const KINDS: PackageKind[] = [
  { what: 'an app', name: endsIn('app'), holds: /^(?:Contents|Info\.plist|WrappedBundle)$/ },
  {
    what: 'a part of an app',
    name: endsIn('appex bundle plugin kext xpc prefpane saver qlgenerator mdimporter component vst vst3 aaxplugin workflow pkg mpkg dsym'),
    holds: /^(?:Contents|Info\.plist|_CodeSignature)$/,
  },
  { what: 'a part of an app', name: endsIn('framework xcframework'), holds: /^(?:Versions|Info\.plist)$/ },
  {
    what: 'a photo library',
    name: endsIn(
      'photoslibrary photolibrary migratedphotolibrary aplibrary migratedaplibrary apvault lrlibrary lrdata lrcat-data cocatalog',
    ),
  },
  { what: 'a photo library', name: /^(?:iPhoto|Photo Booth) Library$/i },
  { what: 'a photo program’s store of edits', name: /^CaptureOne$/, holds: /^(?:Cache|Settings\d+)$/ },
  { what: 'a music library or project', name: endsIn('musiclibrary itlp ite logicx') },
  { what: 'a music project', name: endsIn('band logic'), holds: /^(?:projectData|Alternatives|LgDoc)$/i },
  {
    what: 'a video library or project',
    name: endsIn('tvlibrary imovielibrary imovieproject imoviemobile rcproject fcpbundle fcpcache fcarch dvdproj screenflow cmproj'),
  },
  { what: 'a video library', name: /^iMovie Theater\.theater$/i },
  { what: 'a document', name: endsIn('rtfd scriv scptd dtBase2') },
  { what: 'a document', name: endsIn('pages numbers key'), holds: /^(?:Index\.zip|index\.(?:xml|apxl)(?:\.gz)?|preview\.jpg)$/ },
  { what: 'a disk image or virtual machine', name: endsIn('sparsebundle backupbundle vmwarevm pvm') },
  { what: 'a virtual machine', name: endsIn('utm'), holds: /^config\.plist$/ },
];

/** What kind of package a folder is, such as "a photo library", or null. `entries` is called only where the name leaves a doubt. */
export function packageKindOf(name: string, entries: () => readonly string[]): string | null {
  const kind = KINDS.find(({ name: pattern, holds }) => pattern.test(name) && (!holds || entries().some((entry) => holds.test(entry))));
  return kind?.what ?? null;
}
