module RivalImports where -- ! DuplicateBuiltinBinding

import Agda.Builtin.Nat
import OwnNumbers
