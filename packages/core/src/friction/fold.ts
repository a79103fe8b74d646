import { type Contact, Response } from "./contact.js";

/** A root that moves by less than this in one step, about a factor e^0.3 in slip rate, is not asked whether it jumped. */
export const LEAST_JUMP = 0.3;

/** A point at frozen state. */
export interface Frozen {
  contact: Contact;
  y: Float64Array;
  normalStress: number;
  damping: number;
  temperature?: number;
}

/** Whether τ + ηV falls with V somewhere between two slip rates, so that a point can pass between them only by a jump. */
export function foldsBetween(
  { contact, y, normalStress, damping, temperature }: Frozen,
  one: number,
  other: number,
): boolean {
  const response = new Response(contact.size, false);
  const [slow, fast] = [one, other].map(Math.abs).sort((a, b) => a - b);
  const [low, middle, high] = [slow, Math.sqrt(slow * fast) || fast / 2, fast].map((speed) => {
    contact.drive(speed, y, normalStress, response, temperature);
    return response.shearStress + damping * speed;
  });
  return Math.max(low - middle, middle - high) > 1e-9 * normalStress;
}
