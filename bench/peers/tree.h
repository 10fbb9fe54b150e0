/* The syntax tree and checksum of ../grammars/statements.ag, for C and C++. Nodes are never freed. */
#pragma once

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef enum { NUMBER_NODE, NAME_NODE, UNARY_NODE, BINARY_NODE, CHOICE_NODE, SEQUENCE_NODE } Shape;
enum { OR = 1, AND, EQUAL, LESS, ADD, SUBTRACT, MULTIPLY, DIVIDE, NEGATE, NOT, CALL, LET, ASSIGN, IF, WHILE, RETURN };

typedef struct Tree {
  Shape shape;
  int value; /* A number's value, a name's length, or the kind of an operation. */
  union {
    struct Tree *children[3]; /* Of a sequence: its first and last items. */
    char *name;
  };
  struct Tree *next; /* The next item of the same sequence. */
} Tree;

static inline Tree *node(Shape shape, int value, Tree *first, Tree *second, Tree *third) {
  Tree *tree = (Tree *)malloc(sizeof(Tree));
  tree->shape = shape;
  tree->value = value;
  tree->children[0] = first;
  tree->children[1] = second;
  tree->children[2] = third;
  tree->next = NULL;
  return tree;
}

static inline Tree *number(const char *text) {
  int value = 0;
  for (; *text != '\0'; ++text) value = 10 * value + (*text - '0');
  return node(NUMBER_NODE, value, NULL, NULL, NULL);
}

static inline Tree *name(const char *text) {
  Tree *tree = node(NAME_NODE, (int)strlen(text), NULL, NULL, NULL);
  tree->name = strdup(text);
  return tree;
}

static inline Tree *unary(int kind, Tree *operand) { return node(UNARY_NODE, kind, operand, NULL, NULL); }
static inline Tree *binary(int kind, Tree *left, Tree *right) { return node(BINARY_NODE, kind, left, right, NULL); }
static inline Tree *choice(Tree *condition, Tree *yes, Tree *no) { return node(CHOICE_NODE, 0, condition, yes, no); }
static inline Tree *sequence(void) { return node(SEQUENCE_NODE, 0, NULL, NULL, NULL); }

static inline Tree *append(Tree *items, Tree *item) {
  Tree *last = items->children[1];
  *(last == NULL ? &items->children[0] : &last->next) = item;
  items->children[1] = item;
  return items;
}

static inline long mix(long a, long b) { return (31 * a + b) % 1000003; }

static inline long digest(const Tree *tree) {
  Tree *const *child = tree->children;
  long sum = 0, count = 0;
  switch (tree->shape) {
    case UNARY_NODE: return mix(digest(child[0]), tree->value);
    case BINARY_NODE: return mix(mix(digest(child[0]), tree->value), 7 * digest(child[1]));
    case CHOICE_NODE: return mix(mix(digest(child[0]), 5 * digest(child[1])), 7 * digest(child[2]));
    case SEQUENCE_NODE:
      for (const Tree *item = child[0]; item != NULL; item = item->next, ++count) sum += digest(item);
      return mix(sum, count);
    default: return tree->value;
  }
}

static inline void print_checksum(const Tree *tree) { printf("checksum = %ld\n", digest(tree)); }
