// Runs a file of cases in the page of wasm-bindgen's test runner. The files come as text, as its server can stall when
// it is asked for several at once.

const urlOf = (source) => URL.createObjectURL(new Blob([source], { type: "text/javascript" }));

export async function failuresOf(source, support) {
  const engineUrl = `${location.origin}/wasm-bindgen-test`;
  const engine = await import(engineUrl);
  const [cases] = Object.values(await import(urlOf(source.replace("./support.js", urlOf(support)))));
  const failures = [];
  for (const [name, run] of Object.entries(cases)) {
    try {
      await run(engine, engineUrl);
    } catch (error) {
      failures.push(`${name}: ${error?.stack ?? error}`);
    }
  }
  return failures.join("\n\n");
}
