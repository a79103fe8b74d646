// The picture of the README: one change that the slip law shares, and one that is the gouge's own.
import { magnitudeChart } from "./statistics.js";
import { aftershockChart } from "./triggering.js";

export const study = () => ({
  charts: [
    magnitudeChart("More small earthquakes, as with the slip law"),
    aftershockChart("unclamping", "The gouge's own: unclamping triggers late"),
  ],
});
