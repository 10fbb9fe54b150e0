autocmd BufNewFile,BufRead *.ag setfiletype ag
