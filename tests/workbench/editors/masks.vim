" Writes the masks of the current buffer to $MASKS. $LETTERS maps syntax groups to letters, in JSON.
let s:letters = json_decode($LETTERS)

function! s:Letter(line, column) abort
  let l:group = synIDattr(synID(a:line, a:column, 1), 'name')
  while !empty(l:group) && !has_key(s:letters, l:group)
    let l:group = get(hlget(l:group)[0], 'linksto', '')
  endwhile
  return get(s:letters, l:group, '.')
endfunction

function! s:Mask(line) abort
  let l:text = getline(a:line)
  return join(map(range(strchars(l:text)), {index -> s:Letter(a:line, byteidxcomp(l:text, index) + 1)}), '')
endfunction

call writefile(map(range(1, line('$')), {_, line -> s:Mask(line)}), $MASKS)
