/** The parts of two WebAssembly builds that are called directly. Neither package gives types for them. */
interface WasmOptions {
  print(line: string): void;
  printErr(line: string): void;
  instantiateWasm(imports: Record<string, Record<string, unknown>>, done: (instance: unknown) => void): void;
}

declare module '@hyzyla/pdfium/dist/index.cjs' {
  export function PDFiumModule(options: WasmOptions): Promise<{ wasmExports: unknown }>;
}

declare module 'tesseract.js-core/tesseract-core-simd-lstm.js' {
  interface Api {
    Init(folder: null, language: string, engine: number): number;
    SetVariable(name: string, value: string): boolean;
    SetImageFile(orientation: number, angle: number): number;
    Recognize(monitor: null): number;
    GetTSVText(page: number): string;
    Clear(): void;
  }
  export default function start(
    options: WasmOptions,
  ): Promise<{ FS: { writeFile(path: string, bytes: Uint8Array): void; unlink(path: string): void }; TessBaseAPI: new () => Api }>;
}
