import t from "tap";
import { SHARING } from "../../bench/programs.ts";
import { workspace } from "../support/lacuna.ts";
