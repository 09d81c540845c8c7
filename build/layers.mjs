/** Who may import what, checked by dependency-cruiser in `npm run lint`. */
const ELECTRON = '^(node_modules/electron/|electron$)';
/** The renderer's floors. Every other folder there but `app` is a feature. */
const PLAIN = 'bridge|text|ui|changes|fields';
const JOB = 'job';
/** The engine's wings, from the lowest. Each uses only those before it. */
const WINGS = ['system', 'formats', 'preview', 'batch', 'tasks'];
const forbid = (name, from, to) => ({ name, severity: 'error', from, to });

export default {
  forbidden: [
    forbid('no-cycles', {}, { circular: true }),
    { ...forbid('no-cycles-between-folders', {}, { circular: true }), scope: 'folder' },
    forbid('shared-imports-no-other-layer', { path: '^shared/' }, { pathNot: '^(shared|node_modules)/' }),
    forbid('renderer-imports-only-shared', { path: '^renderer/' }, { pathNot: '^(renderer|shared|node_modules)/' }),
    forbid('plain-parts-know-no-job', { path: `^renderer/(${PLAIN})/` }, { path: '^renderer/', pathNot: `^renderer/(${PLAIN})/` }),
    forbid(
      'job-and-features-know-no-other-feature',
      { path: '^renderer/([^/]+)/', pathNot: `^renderer/(${PLAIN}|app)/` },
      { path: '^renderer/', pathNot: `^renderer/(${PLAIN}|${JOB}|$1)/` },
    ),
    forbid('electron-imports-only-shared', { path: '^electron/' }, { path: '^(renderer|build|test)/' }),
    ...WINGS.map((wing, index) =>
      forbid(
        `${wing}-uses-only-the-wings-below`,
        { path: `^electron/engine/${wing}/` },
        { path: '^electron/engine/', pathNot: `^electron/engine/(${WINGS.slice(0, index + 1).join('|')})/` },
      ),
    ),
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
