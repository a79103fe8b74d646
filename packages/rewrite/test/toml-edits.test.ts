import fc from "fast-check";
import { parse } from "smol-toml";
import { expect, test } from "vitest";
import { editedToml } from "../src/toml-edits.js";

const LAYOUTS = [
  '# top\ntitle = "a # b"\n\n[friction] # mine\nlaw = "aging" # why\na = [\n  1, # first\n  2,\n]\nb = 3\n\n# next\n[slider]\nmass = 1',
  '# top\nfriction.law = "aging"\nfriction.a = 1 # why\ntitle = "a"\n',
  '# top\nfriction = { law = "aging", a = 1 } # why\n',
  '# top\n[friction]\nlaw = "aging"\n[friction.a] # why\nat = [1]\nvalue = [2]\n[[segments]]\nfrom = 1\n[segments.friction]\nb = 1\n',
];

test.each(LAYOUTS)("any friction table and new segments can be written into %j", (text) => {
  const value = fc.oneof(
    fc.integer(),
    fc.constantFrom("8 mm", 'a "b"\n', "'''\n", [1, 2], { at: [1, 2], value: [3, 4] }),
  );
  const table = fc.dictionary(fc.constantFrom("law", "a", "b", "dc"), value, { minKeys: 1 });
  fc.assert(
    fc.property(table, fc.array(table, { maxLength: 2 }), (friction, added) => {
      const old = parse(text);
      const segments = [...(old.segments ?? []), ...added.map((own) => ({ from: 2, friction: own }))];
      const wanted = { ...old, friction, ...(segments.length > 0 && { segments }) };
      const edited = editedToml(text, wanted);
      expect(parse(edited)).toEqual(wanted);
      for (const comment of text.match(/# (top|why|mine|next|first)/g)) expect(edited).toContain(comment);
    }),
    { seed: 1, numRuns: 60 },
  );
});
