" Vim settings for the .ag files of agw: comments, primed names, and `:make`.

if exists('b:did_ftplugin')
  finish
endif
let b:did_ftplugin = 1

setlocal comments=s1:/*,mb:*,ex:*/,://
setlocal commentstring=//\ %s
setlocal formatoptions-=t formatoptions+=croql
setlocal iskeyword+='
setlocal makeprg=agw\ check\ %:S
setlocal errorformat=%f:%l:%v:\ %trror:\ %m,%f:%l:%v:\ %tarning:\ %m

let b:undo_ftplugin = 'setlocal comments< commentstring< formatoptions< iskeyword< makeprg< errorformat<'
