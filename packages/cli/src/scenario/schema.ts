import { z } from "zod";
import {
  Complaint,
  choice,
  flag,
  isTable,
  type Kind,
  key,
  listOf,
  perState,
  profile,
  RANGE,
  scalar,
  table,
  text,
  times,
  whole,
  withDefault,
} from "./fields.js";
import { frictionTable, variantError } from "./laws.js";

export const SCENARIO_VERSION = 1;

/** Checked key by key when the sweep is planned. */
const sweep: Kind<Record<string, unknown>> = {
  read(input) {
    if (isTable(input)) return input;
    throw new Complaint('must be a table such as "slider.stiffness" = [2e9, 6e9]');
  },
  schema: { type: "object", additionalProperties: { anyOf: [{ type: "array" }, RANGE] } },
};

const stages = <Stage extends z.ZodType>(stage: Stage): z.ZodArray<Stage> =>
  z
    .array(stage, { error: "must be a list of tables: write [[name]], with double brackets" })
    .max(100_000, "can hold at most 100000 entries");

const head = <Model extends string>(model: Model) => ({
  $schema: key(text, "For editors. It is not read.").optional(),
  formatVersion: withDefault(whole(1, SCENARIO_VERSION), SCENARIO_VERSION, "Version of the scenario format."),
  title: key(text, "Heads the report. Default: the file's name.").optional(),
  model: z.literal(model).meta({ description: "What to simulate." }),
});

const adaptive = ["auto", "explicit", "implicit"] as const;
const solverKeys = {
  tolerance: key(
    scalar("number", "positive"),
    "Error allowed in a step, roughly relative to the slip rate. Default: 3e-4 on a fault, 1e-7 elsewhere.",
  ).optional(),
  method: key(
    choice(adaptive),
    "Default auto, which switches as the problem turns stiff. Laboratory tests also take backward-euler.",
  ).optional(),
  maxStep: key(scalar("time", "positive"), "Longest step.").optional(),
  maxSteps: key(whole(1, 1e10), "The run stops after so many steps. Default: 10 million.").optional(),
};
const labSolver = table(
  {
    ...solverKeys,
    method: key(choice([...adaptive, "backward-euler"]), "Default auto.").optional(),
    timeStep: key(
      scalar("time", "positive"),
      "For backward-euler. Default: a thousandth of each stage.",
    ).optional(),
  },
  "How it is solved.",
).optional();

const outputTimes = key(
  times,
  "Rows at exactly these times: a list, or { from, to, count }. Default: a row for every step.",
).optional();
const eventThreshold = key(
  scalar("velocity", "positive"),
  "Slip rate at which an event starts. Default: 1 mm/s.",
).optional();
const labOutput = table({ times: outputTimes }, "What is written.").optional();
const sweepKey = key(
  sweep,
  "For gouge sweep: a quoted key for each axis, with a list or { from, to, count, scale }.",
).optional();

const initialOf = <T>(value: (...args: Parameters<typeof scalar>) => Kind<T>) =>
  table(
    {
      slipRate: key(value("velocity"), "Alone: steady sliding at this rate.").optional(),
      shearStress: key(
        value("stress"),
        "Frictional, without the damping term. With slipRate: the state that gives it.",
      ).optional(),
      state: key(
        perState(value("number")),
        "θp for gouge; θ in seconds for aging, slip and prz; ln θ + (c/b)·μ for nagata.",
      ).optional(),
    },
    "The start. Default: steady sliding at the first loading velocity or the plate rate.",
  ).optional();

const fluidsOf = <T>(value: (...args: Parameters<typeof scalar>) => Kind<T>) => ({
  injection: table(
    {
      position: withDefault(scalar("length"), 0, "Of the well. A slider stands at 0."),
      rate: key(scalar("velocity"), "Fluid volume per unit area and time."),
      storage: key(scalar("storage", "positive"), "Porosity times compressibility."),
      diffusivity: key(scalar("diffusivity", "positive"), "Along the fault."),
      stop: key(scalar("time", "positive"), "When injection stops. Default: never.").optional(),
    },
    "A well, as in SEAS BP6.",
  ).optional(),
  porePressure: table(
    {
      times: key(times, "Linear between these times, and constant beyond."),
      values: key(listOf(value("stress")), "One for each time. It adds to the injection's."),
    },
    "A prescribed pore pressure.",
  ).optional(),
  dilatancy: table(
    {
      storage: key(value("storage", "positive"), "Porosity times compressibility, S."),
      drainageTime: key(value("time", "positive"), "Time in which excess pressure drains."),
    },
    "Dilation lowers the pore pressure. Needs a law with a volume change.",
  ).optional(),
});

const sheared = {
  normalStress: key(scalar("stress", "positive"), "Compression is positive."),
  friction: frictionTable(scalar),
  initial: initialOf(scalar),
  loading: stages(
    table(
      {
        velocity: key(
          scalar("velocity"),
          "Of the load point. 0 is a hold. In an oedometer, the rate of closure.",
        ),
        duration: key(scalar("time", "positive"), "Give this or slip.").optional(),
        slip: key(scalar("length"), "Distance that the load point travels.").optional(),
        normalStress: key(
          scalar("stress", "positive"),
          "A step at the start of the stage. In an oedometer, reached linearly over the stage, from 0 at first.",
        ).optional(),
      },
      "A stage of loading.",
    ),
  ).optional(),
  loadPoint: table(
    {
      time: key(listOf(scalar("time")), "With displacement: straight lines between these points.").optional(),
      displacement: key(listOf(scalar("length")), "One for each time.").optional(),
      file: key(text, "Or a table with both columns.").optional(),
    },
    "Any load-point history, in place of [[loading]].",
  ).optional(),
};

const slider = table(
  {
    ...head("spring-slider"),
    ...sheared,
    slider: table(
      {
        stiffness: key(scalar("stiffness", "positive"), "Of the spring, per unit area."),
        damping: withDefault(
          scalar("damping", "nonNegative"),
          0,
          "Radiation damping. An unstable slider needs this or mass.",
        ),
        mass: withDefault(scalar("arealMass", "nonNegative"), 0, "Per unit area."),
      },
      "The block and its spring.",
    ),
    ...fluidsOf(scalar),
    output: table({ times: outputTimes, eventThreshold }, "What is written.").optional(),
    solver: table(solverKeys, "How it is solved.").optional(),
    sweep: sweepKey,
  },
  "One block on a spring.",
);

const fields = table(
  {
    write: withDefault(
      flag,
      true,
      "Whether to write fields.zarr. The report's pictures of the fault need it.",
    ),
    every: key(whole(1, 1e9), "A frame for every so many steps. Default: 16.").optional(),
    times: key(times, "Frames at exactly these times instead.").optional(),
    stride: key(
      whole(1, 1e9),
      "Keeps every so many cells. Default: the least that keeps at most 400.",
    ).optional(),
    quantities: key(
      listOf(choice(["slip", "slipRate", "shearStress", "state", "thickness", "porePressure"])),
      "Default: all that the model has.",
    ).optional(),
    precision: withDefault(
      choice(["single", "double"]),
      "single",
      "Of the values. Coordinates are always double.",
    ),
  },
  "Space-time fields.",
);

const fault = table(
  {
    ...head("fault-1d"),
    normalStress: key(profile("stress", "positive"), "Compression is positive."),
    duration: key(scalar("time", "positive"), "Of the run. A year is 365.25 days."),
    friction: frictionTable(profile),
    segments: stages(
      table(
        {
          from: key(scalar("length"), "Where it starts."),
          to: key(scalar("length"), "Where it ends."),
          friction: frictionTable(profile),
        },
        "A stretch with its own [segments.friction] table. Later ones lie on top.",
      ),
    ).optional(),
    initial: initialOf(profile),
    fault: table(
      {
        geometry: key(
          choice(["finite", "free-surface", "periodic"]),
          "With a free surface, position is depth.",
        ),
        length: key(scalar("length", "positive"), "Beyond it the fault slips at the plate rate, or repeats."),
        cells: key(whole(1, 262_144), "Any number."),
        shearModulus: key(scalar("stress", "positive"), "Of the rock."),
        shearWaveSpeed: key(scalar("velocity", "positive"), "Sets the radiation damping."),
        plateRate: key(scalar("velocity"), "May be 0."),
        mode: key(
          choice(["antiplane", "plane-strain"]),
          "Default antiplane. Plane strain is not valid with a free surface.",
        ).optional(),
        poissonRatio: key(scalar("number"), "For plane strain. Default: 0.25.").optional(),
        loadingDistance: key(
          scalar("length", "positive"),
          "From a periodic fault to the driven plates. Default: the length.",
        ).optional(),
      },
      "The fault and the rock around it.",
    ),
    ...fluidsOf(profile),
    output: table(
      {
        times: outputTimes,
        every: key(whole(1, 1e9), "Without times, a row for every so many steps. Default: 1.").optional(),
        stations: key(listOf(scalar("length")), "Positions, interpolated between cell centres.").optional(),
        seas: key(flag, "Also writes each station in the SEAS benchmarks' format.").optional(),
        eventThreshold,
        fields: fields.prefault({}),
      },
      "What is written.",
    ).prefault({}),
    solver: table(
      {
        ...solverKeys,
        vector: key(flag, "false runs in plain TypeScript, not WebAssembly SIMD.").optional(),
        threads: key(
          whole(1, 2),
          "Default: 2 from 8000 cells on, where there is a second core. It does not change the results.",
        ).optional(),
      },
      "How it is solved.",
    ).optional(),
    sweep: sweepKey,
  },
  "A quasi-dynamic fault.",
);

const shearTest = table(
  { ...head("shear-test"), ...sheared, output: labOutput, solver: labSolver },
  "Shear at a prescribed rate.",
);

const oedometer = table(
  {
    ...head("oedometer"),
    normalStress: key(scalar("stress", "positive"), "Only what confinement refers to.").optional(),
    cycles: key(whole(1, 100_000), "Runs the loading so many times.").optional(),
    friction: frictionTable(scalar),
    initial: table({ state: key(scalar("number"), "θp. Default: 0.") }, "The start.").optional(),
    loading: stages(
      table(
        {
          normalStress: key(scalar("stress"), "Reached linearly over the stage, from 0 at first.").optional(),
          velocity: key(scalar("velocity"), "Or the rate of closure.").optional(),
          duration: key(scalar("time", "positive"), "Of the stage."),
        },
        "A stage of loading.",
      ),
    ),
    output: labOutput,
    solver: labSolver,
  },
  "Confined compression.",
);

export const scenarioSchema = z.discriminatedUnion("model", [slider, fault, shearTest, oedometer], {
  error: variantError("model", ["spring-slider", "fault-1d", "shear-test", "oedometer"]),
});

/** Checked, with defaults filled in, in SI units. It is itself a valid scenario. */
export type Scenario = z.output<typeof scenarioSchema>;
export type ScenarioOf<Model extends Scenario["model"]> = Extract<Scenario, { model: Model }>;

export function jsonSchema(): Record<string, unknown> {
  return { ...z.toJSONSchema(scenarioSchema, { io: "input", target: "draft-7" }), title: "Gouge scenario" };
}
