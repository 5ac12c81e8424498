// Reads a definition as the kind that the caller knows it to be.
import { bug } from "./bug.ts";
import type {
  ConstructorDefinition,
  Global,
  ProjectionDefinition,
  RecordDefinition,
  SectionDefinition,
} from "./model.ts";

export function constructorOf({ definition, name }: Global): ConstructorDefinition {
  return definition.kind === "constructor" ? definition : bug(`${name.text} is a constructor`);
}

export function projectionOf({ definition, name }: Global): ProjectionDefinition {
  return definition.kind === "projection" ? definition : bug(`${name.text} is a projection`);
}

export function sectionOf({ definition, name }: Global): SectionDefinition {
  return definition.kind === "section" ? definition : bug(`${name.text} is a module`);
}

/** The record that a constructor builds, if it builds one and that record has eta. */
export function etaRecordOf(con: Global): RecordDefinition | null {
  const owner = constructorOf(con).owner.definition;
  return owner.kind === "record" && owner.eta ? owner : null;
}
