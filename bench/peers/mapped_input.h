/* The input of a re2c scanner: the whole file that driver.h has opened, mapped, with a zero byte after it. */
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/stat.h>

FILE *yyin;

static const unsigned char *unread, *input_end;

static void map_input(void) {
  struct stat status;
  void *pages = MAP_FAILED;
  /* The file is laid over pages of zeros that are at least a byte longer. */
  if (fstat(fileno(yyin), &status) == 0)
    pages = mmap(NULL, status.st_size + 1, PROT_READ, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (pages != MAP_FAILED) pages = mmap(pages, status.st_size, PROT_READ, MAP_PRIVATE | MAP_FIXED, fileno(yyin), 0);
  if (pages == MAP_FAILED) {
    perror("error: cannot map the input");
    exit(2);
  }
  unread = pages;
  input_end = unread + status.st_size;
}
