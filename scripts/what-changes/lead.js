// The picture of the README: one change that the slip law shares, and one that is the gouge's own.
import { magnitudeChart } from "./statistics.js";
import { aftershockChart } from "./triggering.js";

export const study = () => ({
  charts: [
    magnitudeChart("Like the slip law: many small earthquakes"),
    aftershockChart("unclamping", "Unlike either: late aftershocks of unclamping"),
  ],
});
