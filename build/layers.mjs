/** Who may import what, checked by dependency-cruiser in `npm run lint`. */
const ELECTRON = '^(node_modules/electron/|electron$)';
const forbid = (name, from, to) => ({ name, severity: 'error', from, to });

export default {
  forbidden: [
    forbid('no-cycles', {}, { circular: true }),
    { ...forbid('no-cycles-between-folders', { path: '^(shared|electron)' }, { circular: true }), scope: 'folder' },
    forbid('shared-imports-no-other-layer', { path: '^shared/' }, { pathNot: '^(shared|node_modules)/' }),
    forbid('renderer-imports-only-shared', { path: '^renderer/' }, { pathNot: '^(renderer|shared|node_modules)/' }),
    forbid('electron-imports-only-shared', { path: '^electron/' }, { path: '^(renderer|build|test)/' }),
    forbid('engine-knows-no-client', { path: '^electron/engine/' }, { path: '^electron/(main|preload|cli)/' }),
    forbid('command-line-knows-no-window', { path: '^electron/cli/' }, { path: '^electron/(main|preload)/' }),
    forbid('preload-stays-narrow', { path: '^electron/preload/' }, { path: '^electron/(main|engine|cli)/' }),
    forbid('only-main-and-preload-import-electron', { pathNot: '^electron/(main|preload)/' }, { path: ELECTRON }),
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'require', 'node', 'default'] },
  },
};
