autocmd BufNewFile,BufRead *.scotch setfiletype scotch
