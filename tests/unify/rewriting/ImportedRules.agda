{-# OPTIONS --rewriting --local-confluence-check #-}
module ImportedRules where -- ! RewriteNonConfluent

import Unchecked
