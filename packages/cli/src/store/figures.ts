/** At three times the size of the SVG, which is about 300 dots to the inch in print. */
export async function toPng(svg: string): Promise<Uint8Array> {
  const { Resvg } = await import("@resvg/resvg-js");
  return new Resvg(svg, { fitTo: { mode: "zoom", value: 3 }, font: { loadSystemFonts: true } })
    .render()
    .asPng();
}
