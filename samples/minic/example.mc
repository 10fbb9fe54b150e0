// A sorted list of measurements, and their variance.

struct node {
  float value;
  struct node* next;
};
typedef struct node Node;
typedef float real;

void* allocate(int bytes);
void print(char* label, real value);

Node* insert(Node* list, real value) {
  if (list != null && list->value < value) {
    list->next = insert(list->next, value);
    return list;
  }
  Node * fresh;                 // A declaration, because `Node` is a type.
  fresh = allocate(16);
  fresh->value = value;
  fresh->next = list;
  return fresh;
}

real variance(Node* list) {
  int count = 0;
  real sum = 0;
  real squares = 0;
  for (Node* at = list; at; at = at->next) {
    count = count + 1;
    sum = sum + at->value;
    squares = squares + at->value * at->value;
  }
  if (count == 0) return (real) - 1;  // A cast.
  return ((squares) - sum * sum / count) / count;  // A difference.
}

int main() {
  Node* list = null;
  for (int i = 0; i < 10; i = i + 1) {
    int real = i * 7 % 10;      // This hides the type, up to the brace.
    real * i;                   // So this is a product.
    list = insert(list, (real) - 5);
  }
  print("variance", variance(list));
  return 0;
}
