-- The database that questions.ag asks about.

CREATE TABLE city (
  id INTEGER PRIMARY KEY,
  name TEXT NOT NULL,
  population INTEGER NOT NULL
);

CREATE TABLE department (
  id INTEGER PRIMARY KEY,
  name TEXT NOT NULL,
  budget INTEGER NOT NULL,
  city INTEGER NOT NULL REFERENCES city,
  head INTEGER REFERENCES employee
);

CREATE TABLE employee (
  id INTEGER PRIMARY KEY,
  name TEXT NOT NULL,
  salary INTEGER NOT NULL,
  department INTEGER NOT NULL REFERENCES department,
  home INTEGER NOT NULL REFERENCES city,
  manager INTEGER REFERENCES employee
);

INSERT INTO city VALUES
  (1, 'Paris', 2100000),
  (2, 'Oslo', 700000),
  (3, 'Lima', 10000000),
  (4, 'New York', 8300000);

INSERT INTO department VALUES
  (1, 'Research', 900000, 1, 1),
  (2, 'Sales', 400000, 4, 3),
  (3, 'Support', 150000, 2, 6);

INSERT INTO employee VALUES
  (1, 'Amara', 120000, 1, 1, NULL),
  (2, 'Bjørn', 80000, 1, 2, 1),
  (3, 'Chen', 95000, 2, 4, 1),
  (4, 'Dolores', 60000, 2, 3, 3),
  (5, 'Émile', 55000, 2, 1, 3),
  (6, 'O''Brien', 70000, 3, 2, 1),
  (7, 'Priya', 45000, 3, 3, 6);
