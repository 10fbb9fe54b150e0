" Vim syntax for the .ag files of agw.
"
" Most keywords can also be names, so each declaration is a region that knows its own. Where two items match at
" one place, Vim takes the later: general items come first here.

if exists('b:current_syntax')
  finish
endif
let s:cpoptions = &cpoptions
set cpoptions&vim

syntax case match
syntax iskeyword @,48-57,_,192-255,'
syntax sync fromstart

let s:name = '\%([0-9'']\@!\%(\k\|[\u200c\u200d]\)\+\|`[^`]*`\)'
let s:before_operand = '\k\@!\ze\%(\s*$\|\s\+\%(\%(in\|then\|else\|for\)\k\@!\|-\s\)\@!\%(\k\|[`"([{!-]\)\)'

" `:syntax`, with <name> and <before-operand> written out.
function! s:Syntax(arguments) abort
  let l:arguments = substitute(a:arguments, '<name>', '\=s:name', 'g')
  execute 'syntax' substitute(l:arguments, '<before-operand>', '\=s:before_operand', 'g')
endfunction
command! -nargs=1 AgSyntax call s:Syntax(<q-args>)

" Names, strings and comments. A whole name is taken at once, so that no keyword is found inside it.

AgSyntax match agDefinition /<name>/
AgSyntax match agName /<name>/ contained
syntax match agOperator "[-+*/%<>=!?&|^~]" contained
syntax match agError /#.*\|`[^`]*$\|'\%(\\.\|[^'\\]\)*'/

syntax region agString start=/"/ end=/"\%(i\k\@!\)\=/ end=/$/ contains=agBadEscape,agEscape
syntax match agBadEscape /\\./ contained
syntax match agEscape /\\\%([nrt"\\]\|u{\x\+}\)/ contained

syntax region agPattern start="/" end="/\a*" end=/$/ contained contains=agPatternEscape,agClass,agFragment
syntax region agClass start=/\[/ end=/]/ excludenl end=/$/ contained contains=agPatternEscape
syntax match agPatternEscape /\\\%([pPux]{\w*}\|[pP]\u\|x\x\{2}\|u\x\{4}\|.\)/ contained
AgSyntax match agFragment /{<name>}/ contained
syntax match agMisplacedPattern "/\%(\\.\|\[\%(\\.\|[^]\\]\)*]\|[^/[\\]\)*/" contained

syntax match agComment "//.*" contains=@Spell
syntax region agComment start="/\*" end="\*/" contains=@Spell

syntax cluster agSymbol contains=agComment,agString,agName,agOperator,agError

" Types

AgSyntax match agType /<name>/ contained
syntax match agOptional /?/ contained
syntax region agTypeArguments start=/</ end=/>\|\ze;/ contained contains=@agTypes
syntax region agTupleType start=/(/ end=/)\|\ze;/ contained contains=@agTypes
syntax match agFunctionType /fun\ze\s*(/ contained
syntax region agAnnotation start=/:/ end=/\ze\%([=;,)}]\|\<\%(on\|combine\|fixpoint\)\k\@!\)/ contained contains=@agTypes

syntax cluster agTypes contains=agComment,agType,agOptional,agTypeArguments,agTupleType,agFunctionType

" Expressions

AgSyntax match agCall /<name>\ze(/ contained
AgSyntax match agMember /\.\s*<name>/ contained
syntax match agOperator /\.\./ contained
syntax match agNumber /0[xX]\x\+\|\d\+\%(\.\d\+\)\=\%([eE][+-]\=\d\+\)\=/ contained
syntax match agControl /\%(if\|then\|else\|match\|for\|in\)\k\@!/ contained
syntax match agConstant /\%(true\|false\|none\)\k\@!/ contained
syntax match agSelf /self\k\@!/ contained
syntax match agLambda /fun\ze\s*(\%([^()]\|([^()]*)\)*)\s*=>/ contained
syntax region agLet matchgroup=agControl start=/let\k\@!/ end=/\ze[=;]/ contained contains=agAnnotation,@agExpression
syntax region agBrackets matchgroup=agBracket start=/[([{]/ end=/[])}]\|\ze;/ contained contains=@agExpression

syntax cluster agExpression contains=@agSymbol,agCall,agMember,agNumber,agControl,agConstant,agSelf,agLambda,agLet,agBrackets

" Productions

AgSyntax match agLabel /<name>\ze\s*:/ contained
syntax match agDirective /%\s*\%(prec\|level\|not\|end\|as\|sep\|error\)\k\@!/ contained
syntax region agProduction matchgroup=agOperator start=/->/ matchgroup=NONE end=/;/
      \ contains=@agSymbol,agDirective,agLabel,agBlock,agMisplacedPattern
syntax region agBlock matchgroup=agBracket start=/{/ end=/}/ contained contains=@agStatements
syntax cluster agStatements contains=agRequire,agReport,agOverride,@agExpression

syntax match agRequire /require\k\@!/ contained nextgroup=agCondition skipwhite skipempty
AgSyntax region agCondition matchgroup=agLabel start=/<name>\ze\s*:/
      \ matchgroup=NONE start=/\%(<name>\s*:\)\@!\ze\S/ end=/\ze[;}]/ contained contains=agAt,@agExpression
AgSyntax region agReport matchgroup=agControl start=/\%(\%(^\|[{;]\)\s*\)\@80<=\%(error\|warning\)<before-operand>/
      \ matchgroup=NONE end=/\ze[;}]/ contained contains=agAt,@agExpression
AgSyntax match agOverride /\%(\%(^\|[{;]\)\s*\)\@80<=override<before-operand>/ contained
AgSyntax match agAt /at<before-operand>/ contained

" Parts of declarations

syntax region agOn matchgroup=agKeyword start=/on\k\@!/ end=/\ze[;{]/ contained contains=@agSymbol
syntax region agValue matchgroup=agOperator start=/=/ end=/\ze[,);]/ contained contains=@agExpression
syntax match agCombine /\%(combine\|fixpoint\)\k\@!/ contained
AgSyntax match agOutgoing /<name>\ze\s*:/ contained
syntax region agExtension matchgroup=agBracket start=/{/ end=/\ze}/ contained contains=@agStatements
syntax match agExcept /\%(except\|after\)\k\@!/ contained
syntax match agFrom /from\ze\s*\%("\|$\)/ contained
syntax region agWeight matchgroup=agKeyword start=/weight\k\@!/ end=/\ze;/ contained contains=@agExpression
syntax region agClasses matchgroup=agBracket start=/{/ end=/\ze}/ contained contains=agLabel,@agExpression

" Only among these does a slash open a pattern; after `until` it divides again.
syntax cluster agScanning contains=@agSymbol,agPattern,agUntil,agMode
syntax region agUntil matchgroup=agKeyword start=/until\k\@!/ end=/\ze;\|\ze%\s*not\s*\// contained contains=agMode,@agExpression
syntax match agMode /\%(pop\|more\|%\s*not\)\k\@!/ contained
syntax match agMode /\%(in\|push\|switch\)\k\@!/ contained nextgroup=agModeNames skipwhite
AgSyntax match agModeNames /<name>\%(\s*,\s*<name>\)*/ contained

syntax match agChoice /[=|]/ contained
AgSyntax match agConstructor /\%(fun\s*(\%(\s*<name>\s*:\)\@!\)\@!<name>\ze\s*(/ contained nextgroup=agFields skipwhite
syntax region agFields start=/(/ end=/)\|\ze;/ contained contains=@agSymbol,agAnnotation,agValue

syntax region agLabelValue matchgroup=agOperator start=/=/ end=/\ze;/ contained contains=agIndex,@agExpression
AgSyntax match agIndex /index<before-operand>/ contained

AgSyntax match agTestWord /\%(with\|without\)<before-operand>/ contained
syntax match agTestWord /\%(=>\s*\)\@80<=\%(\%(accepted\|rejected\)\ze\s*;\|infinite\ze\s\+trees\=\k\@!\)/ contained
syntax match agTestWord /\%(=>\s*\%(\d\w*\|infinite\)\s\+\)\@80<=trees\=\k\@!/ contained
syntax match agTestWord /\%(=>\s*\)\@80<=\%(error\|warning\)\ze\s*"/ contained
syntax region agViolates matchgroup=agKeyword start=/\%(=>\s*\)\@80<=violates\ze\%(\s\+\%(\k\|`\)\|\s*$\)/ end=/\ze;/
      \ contained contains=@agSymbol

" Declarations

" A keyword opens a declaration, unless an arrow makes it the name of a symbol. The name after the keyword, if there
" is one, gets the group `named`.
function! s:Declaration(kind, keywords, named, contents) abort
  let l:name = a:kind ==# 'Lexicon' ? '\%(from\s*"\)\@!' . s:name : s:name
  let l:start = empty(a:named) ? 'start=/\ze\S/'
        \ : printf('matchgroup=%s start=/%s/ matchgroup=NONE start=/\%%(%s\)\@!\ze\S/', a:named, l:name, l:name)
  let l:end = a:kind =~# 'Partition\|Extend' ? '}' : ';'
  execute printf('syntax match ag%sKeyword /\%%(%s\)\k\@!\%%(\s*->\)\@!/ nextgroup=ag%sDeclaration skipwhite skipempty',
        \ a:kind, a:keywords, a:kind)
  execute printf('syntax region ag%sDeclaration %s end=/%s/ contained contains=%s',
        \ a:kind, l:start, l:end, a:contents)
  execute printf('highlight default link ag%sKeyword agKeyword', a:kind)
endfunction

syntax match agKeyword /\%(late\|extern\)\k\@!\%(\s*->\)\@!/
call s:Declaration('Plain', 'grammar\|start\|import\|option\|soft\|left\|right\|nonassoc', '', '@agSymbol')
call s:Declaration('Symbols', 'symbols', 'agDefinition', '@agSymbol')
call s:Declaration('Layout', 'layout', '', '@agSymbol,agExcept')
call s:Declaration('Token', 'token\|fragment', 'agDefinition', '@agScanning')
call s:Declaration('Skip', 'skip', '', '@agScanning,agConstant')
call s:Declaration('Lexicon', 'lexicon', 'agDefinition', '@agSymbol,agFrom,agBlock')
call s:Declaration('Attribute', 'syn\|inh', 'agDefinition', '@agExpression,agAnnotation,agCombine,agOn')
call s:Declaration('Thread', 'thread', 'agDefinition', '@agExpression,agOutgoing,agAnnotation,agOn')
call s:Declaration('Extend', 'extend', '', '@agSymbol,agExtension')
call s:Declaration('Editor', 'editor', 'agDefinition', '@agSymbol,agValue')
call s:Declaration('Prefer', 'prefer\%(\s\+\%(max\|min\)\)\=', 'agDefinition', '@agSymbol,agOn')
call s:Declaration('Partition', 'partition', 'agDefinition', '@agSymbol,agOn,agClasses')
call s:Declaration('Type', 'type', 'agType', '@agTypes,agChoice,agConstructor')
call s:Declaration('Value', 'fun\|const\|param', 'agDefinition', '@agSymbol,agAnnotation,agTypeArguments,agValue')
call s:Declaration('Principle', 'principle', 'agDefinition', '@agSymbol,agWeight')
call s:Declaration('Label', 'label', '', '@agSymbol,agLabelValue')
call s:Declaration('Test', 'test', '', '@agExpression,agFrom,agTestWord,agViolates')

for s:group in ['agAt', 'agCombine', 'agExcept', 'agFrom', 'agFunctionType', 'agIndex', 'agLambda', 'agMode', 'agOverride',
      \ 'agTestWord']
  execute 'highlight default link' s:group 'agKeyword'
endfor
highlight default link agRequire agControl
highlight default link agOutgoing agDefinition
highlight default link agChoice agOperator
highlight default link agOptional agOperator
highlight default link agClass agPattern
highlight default link agPatternEscape agEscape
highlight default link agConstructor agType
highlight default link agBadEscape agError
highlight default link agMisplacedPattern agError

highlight default link agKeyword Keyword
highlight default link agControl Conditional
highlight default link agDirective PreProc
highlight default link agOperator Operator
highlight default link agDefinition Function
highlight default link agCall Function
highlight default link agLabel Label
highlight default link agSelf Identifier
highlight default link agType Type
highlight default link agConstant Constant
highlight default link agNumber Number
highlight default link agString String
highlight default link agPattern String
highlight default link agEscape SpecialChar
highlight default link agFragment Identifier
highlight default link agComment Comment
highlight default link agError Error

delcommand AgSyntax
let &cpoptions = s:cpoptions
unlet s:cpoptions
let b:current_syntax = 'ag'
