# Moves the files that CPack has staged to where Debian wants them.
set(share "${CPACK_TEMPORARY_DIRECTORY}/usr/share")
file(RENAME "${share}/doc/agw/LICENSE" "${share}/doc/agw/copyright")
file(RENAME "${share}/zsh/site-functions" "${share}/zsh/vendor-completions")
execute_process(COMMAND gzip -9 --no-name "${share}/man/man1/agw.1" COMMAND_ERROR_IS_FATAL ANY)
