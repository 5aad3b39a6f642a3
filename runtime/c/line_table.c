/* Finds the sites of return addresses in the executable's own DWARF line table (DWARF 4, section 6.2).
 * That table follows each call through whatever LLVM does to it, and costs nothing until it is read.
 * Only two columns matter: the address, and the discriminator, in which the code generator puts the site.
 *
 * Without /proc, or once the executable has been stripped, no site is found. It allocates nothing. */
#include <elf.h>
#include <fcntl.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include "failure.h"

/* Some bytes that are being read. Past their end, everything reads as zero. */
typedef struct Cursor {
  const uint8_t *next, *end;
} Cursor;

/* Returns the next bytes, or as many as are left, and moves past them. */
static Cursor take_bytes(Cursor *from, uint64_t size) {
  uint64_t left = (uint64_t)(from->end - from->next);
  Cursor part = {from->next, from->next + (size < left ? size : left)};
  from->next = part.end;
  return part;
}

/* Reads a little-endian number of up to eight bytes. */
static uint64_t take_number(Cursor *from, uint64_t size) {
  uint64_t number = 0;
  Cursor bytes = take_bytes(from, size < sizeof number ? size : sizeof number);
  memcpy(&number, bytes.next, (size_t)(bytes.end - bytes.next));
  return number;
}

static uint64_t take_leb128(Cursor *from) {
  uint64_t number = 0;
  for (int shift = 0; shift < 64; shift += 7) {
    uint64_t byte = take_number(from, 1);
    number |= (byte & 0x7F) << shift;
    if (byte < 0x80) break;
  }
  return number;
}

/* The opcodes that change the address or the discriminator, or add a row. */
enum { LINE_EXTENDED = 0, LINE_COPY = 1, LINE_ADVANCE_PC = 2, LINE_CONST_ADD_PC = 8, LINE_FIXED_ADVANCE_PC = 9 };
enum { LINE_END_SEQUENCE = 1, LINE_SET_ADDRESS = 2, LINE_SET_DISCRIMINATOR = 4 }; /* after LINE_EXTENDED */
enum { LINE_LAST_OPCODE = 255, LINE_VERSION = 4 /* what the code generator asks for */ };

/* The state machine of one unit of the table. */
typedef struct LineMachine {
  Frame *frames;
  size_t frame_count;
  uint64_t address, discriminator;         /* of the row that is being built */
  uint64_t row_address, row_discriminator; /* of the one before, which lasts until this one starts */
  bool discarded;                          /* the linker has dropped this sequence's code */
} LineMachine;

static void add_row(LineMachine *m) {
  if (m->row_discriminator >= DISCRIMINATOR_BASE && !m->discarded) {
    for (size_t i = 0; i < m->frame_count; i++) {
      Frame *frame = &m->frames[i];
      if (frame->address < m->row_address || frame->address >= m->address) continue;
      frame->site = (uint32_t)((m->row_discriminator - DISCRIMINATOR_BASE) >> DISCRIMINATOR_SHIFT);
    }
  }
  m->row_address = m->address;
  m->row_discriminator = m->discriminator;
  m->discriminator = 0;
}

static void run_extended_opcode(LineMachine *m, Cursor operation) {
  switch (take_number(&operation, 1)) {
    case LINE_END_SEQUENCE:
      add_row(m);
      m->row_discriminator = 0;
      break;
    case LINE_SET_ADDRESS:
      m->address = take_number(&operation, sizeof m->address);
      m->discarded = m->address == 0;
      break;
    case LINE_SET_DISCRIMINATOR:
      m->discriminator = take_leb128(&operation);
      break;
  }
}

static void run_line_program(Cursor unit, Frame *frames, size_t frame_count) {
  if (take_number(&unit, 2) != LINE_VERSION) return;
  Cursor header = take_bytes(&unit, take_number(&unit, 4));
  uint64_t instruction_size = take_number(&header, 1);
  take_bytes(&header, 3); /* about operations in an instruction, statements and lines */
  uint64_t line_range = take_number(&header, 1);
  uint64_t first_special = take_number(&header, 1);
  if (line_range == 0) return;

  LineMachine m = {.frames = frames, .frame_count = frame_count};
  while (unit.next < unit.end) {
    uint64_t opcode = take_number(&unit, 1);
    if (opcode >= first_special) {
      m.address += (opcode - first_special) / line_range * instruction_size;
      add_row(&m);
      continue;
    }
    switch (opcode) {
      case LINE_EXTENDED: run_extended_opcode(&m, take_bytes(&unit, take_leb128(&unit))); break;
      case LINE_COPY: add_row(&m); break;
      case LINE_ADVANCE_PC: m.address += take_leb128(&unit) * instruction_size; break;
      case LINE_CONST_ADD_PC: m.address += (LINE_LAST_OPCODE - first_special) / line_range * instruction_size; break;
      case LINE_FIXED_ADVANCE_PC: m.address += take_number(&unit, 2); break;
      default: { /* the header goes on with the number of operands of each opcode, from 1 */
        Cursor counts = header;
        take_bytes(&counts, opcode - 1);
        for (uint64_t left = take_number(&counts, 1); left > 0; left--) take_leb128(&unit);
      }
    }
  }
}

static Cursor part_of_file(Cursor file, uint64_t offset, uint64_t size) {
  take_bytes(&file, offset);
  return take_bytes(&file, size);
}

/* Copies a structure out of the file. It is all zero if the file is too short. */
static void read_structure(void *to, size_t size, Cursor file, uint64_t offset) {
  Cursor bytes = part_of_file(file, offset, size);
  memset(to, 0, size);
  if (bytes.end - bytes.next == (ptrdiff_t)size) memcpy(to, bytes.next, size);
}

/* Returns the section with the line table, which is empty if the file has none that can be read. */
static Cursor find_line_section(Cursor file) {
  static const char wanted[] = ".debug_line";
  Elf64_Ehdr elf;
  Elf64_Shdr names, section;
  read_structure(&elf, sizeof elf, file, 0);
  read_structure(&names, sizeof names, file, elf.e_shoff + elf.e_shstrndx * sizeof section);
  for (size_t i = 0; i < elf.e_shnum; i++) {
    char name[sizeof wanted];
    read_structure(&section, sizeof section, file, elf.e_shoff + i * sizeof section);
    read_structure(name, sizeof name, file, names.sh_offset + section.sh_name);
    bool is_readable = !(section.sh_flags & SHF_COMPRESSED);
    if (is_readable && memcmp(name, wanted, sizeof name) == 0) return part_of_file(file, section.sh_offset, section.sh_size);
  }
  return part_of_file(file, 0, 0);
}

void scotch_find_sites(Frame *frames, size_t count) {
  int descriptor = open("/proc/self/exe", O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) return;
  struct stat status;
  size_t size = fstat(descriptor, &status) == 0 ? (size_t)status.st_size : 0;
  const uint8_t *bytes = mmap(NULL, size, PROT_READ, MAP_PRIVATE, descriptor, 0);
  close(descriptor);
  if (bytes == MAP_FAILED) return;
  Cursor table = find_line_section((Cursor){bytes, bytes + size});
  while (table.next < table.end) run_line_program(take_bytes(&table, take_number(&table, 4)), frames, count);
  munmap((void *)bytes, size);
}
