import { createHash } from "node:crypto";
import { fileURLToPath } from "node:url";
import { build, type Plugin } from "vite";

const PACKAGE = "date-holidays";

async function bundlePackage(): Promise<string> {
  const result = await build({
    configFile: false,
    publicDir: false,
    logLevel: "error",
    build: {
      write: false,
      modulePreload: false,
      rolldownOptions: {
        input: fileURLToPath(new URL("holidays-entry.mjs", import.meta.url)),
        preserveEntrySignatures: "strict",
      },
    },
  });
  if (!("output" in result) || result.output.length !== 1) throw new Error(`${PACKAGE} did not build into one file.`);
  return result.output[0].code;
}

/**
 * Vite builds the page and its worker apart, so each would get a large copy of the holiday data, and one of the two
 * could be missing offline. These plugins build it once, and make both import that file.
 */
export function holidaysFile(): { page: Plugin; worker: Plugin } {
  let source = "";
  let name = "";
  const worker: Plugin = {
    name: "holidays-file",
    apply: "build",
    enforce: "pre",
    // Every script is in assets/.
    resolveId: (id) => (id === PACKAGE ? { id: `./${name}`, external: true } : undefined),
  };
  const page: Plugin = {
    ...worker,
    async config() {
      source = await bundlePackage();
      name = `${PACKAGE}-${createHash("sha256").update(source).digest("hex").slice(0, 8)}.js`;
      return { define: { "import.meta.env.HOLIDAYS_FILE": JSON.stringify(name) } };
    },
    generateBundle() {
      this.emitFile({ type: "asset", fileName: `assets/${name}`, source });
    },
  };
  return { page, worker };
}
