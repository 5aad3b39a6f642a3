if exists("b:current_syntax")
  finish
endif
let b:current_syntax = "scotch"

syntax iskeyword @,48-57,_,',192-255
syntax sync fromstart

syntax keyword scotchKeyword module import data type class instance foreign where let in if then else case of do lazy
syntax match scotchKeyword /^test\ze\s\+"/
syntax match scotchKeyword /^\s*\zs\%(\%(left\|right\)\s\+infix\|prefix\)\ze\s\+\d/
syntax match scotchKeyword /\%(^import\s\+\S\+\s\+\)\@80<=as\>/
syntax match scotchKeyword /\%(^import\s\+\S\+\s\+\%(as\s\+\S\+\s\+\)\?\)\@120<=hiding\>/
syntax match scotchType /\<[[:upper:]]\k*/
syntax match scotchNumber /\<\%(0[xob][[:xdigit:]_]\+\|\d[0-9_]*\%(\.\d[0-9_]*\)\?\%([eE][-+]\?\d\+\)\?\)/
syntax match scotchOperator /\%(\/[/*]\@!\|[-!#$%&*+.<=>?@\\^|~:]\)\+\|`[^` ]\+`/
syntax match scotchCharacter /\k\@1<!'\%([^\\']\|\\u{\x\+}\|\\.\)'/

syntax region scotchString start=/"/ end=/"\|$/ contains=scotchEscape,scotchInsertion
syntax region scotchString start=/"""/ end=/"""/ contains=scotchEscape,scotchInsertion
syntax region scotchString start=/\<r"/ end=/"\|$/
syntax match scotchEscape /\\\%(u{\x\+}\|.\)/ contained
syntax region scotchInsertion matchgroup=scotchEscape start=/\${/ end=/}/ contained contains=TOP
syntax region scotchBraces start=/{/ end=/}/ contains=TOP

syntax match scotchComment /\/\/.*\|\%^#!.*/
syntax match scotchDocumentation /\/\/\/.*/
syntax region scotchBlockComment start=/\/\*/ end=/\*\// contains=scotchBlockComment

highlight default link scotchKeyword Keyword
highlight default link scotchType Type
highlight default link scotchNumber Number
highlight default link scotchOperator Operator
highlight default link scotchCharacter Character
highlight default link scotchString String
highlight default link scotchEscape Special
highlight default link scotchComment Comment
highlight default link scotchBlockComment Comment
highlight default link scotchDocumentation SpecialComment
