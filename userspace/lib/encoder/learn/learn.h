/* SPDX-License-Identifier: LGPL-2.1-or-later */
/*
 * The inside of the learner, which chooses the pictures to store in the display.
 *
 * It makes two kinds of picture. A page (pages.c) is a whole screen that many
 * frames resemble, so that one copy draws most of each. A sheet (sheets.c) is a
 * collection of pieces (pieces.c): rectangles cut from the frames, with what the
 * pages lack. The encoder treats both kinds alike.
 *
 * Everything is computed with integers and in a fixed order, so the same frames
 * give the same pictures on every machine.
 */
#ifndef HMI_LEARN_H
#define HMI_LEARN_H

#include <hmi/et-set.h>

#include "et-hmi/proto/picture.h"

#define TILE_PIXELS	(ET_TILE * ET_TILE)

/* The content of an 8x8 square of the screen */
struct tile {
	u16 pixels[TILE_PIXELS];
	u32 cost;		/* roughly the bytes that drawing it takes */
};

/* A frame names the tile in each of its squares. */
struct frame {
	u32 tiles[ET_PICTURE_SQUARES];
};

/* All frames. Equal tiles are kept once, so that thousands of frames fit on a small board. */
struct recording {
	struct frame **frames;
	size_t n_frames;
	struct tile *tiles;
	u32 n_tiles;
	u32 *slots;		/* a hash table of each tile's index plus one */
	u32 n_slots;		/* a power of two; @tiles has room for half as many */
};

struct area {
	int x, y, width, height;
};

/* The steps of a lesson, in their order. Only hmi_et_learner_measure() has the last. */
enum step { STEP_PAGES, STEP_STUDY, STEP_JUDGE, STEP_SHEETS, STEP_MEASURE, STEPS };

/* One run of the learner */
struct lesson {
	const struct recording *recording;
	const struct frame **frames;	/* those to learn from, in the order of recording */
	size_t n_frames;
	u8 *page_of;			/* for each of them, the picture that is most like it */

	u16 *pictures[HMI_ET_SET_PICTURES_MAX];
	unsigned int n_pictures;
	unsigned int max_pictures;

	hmi_et_progress_fn *progress;	/* may be NULL */
	void *progress_data;
};

struct piece {
	const struct frame *frame;
	struct area area;
	u32 merit;		/* the expected saving for each pixel that it takes up */
	u32 serial;		/* decides between equals */
};

struct pieces;

/* recording.c */
int recording_add(struct recording *recording, const u16 *pixels);
void recording_clear(struct recording *recording);
void recording_read(const struct recording *recording, const struct frame *frame,
		    const struct area *area, u16 *pixels);

extern const struct area whole_screen;

/* lesson.c */
u16 *lesson_add_picture(struct lesson *lesson);
int lesson_progress(const struct lesson *lesson, enum step step, size_t done, size_t total);
void lesson_clear(struct lesson *lesson);

/* pages.c */
int learn_pages(struct lesson *lesson);

/* cut.c. The screen is divided into cells of CELL by CELL pixels. */
#define CELL		4
#define CELL_COLUMNS	(HMI_ET_WIDTH / CELL)
#define CELL_ROWS	(HMI_ET_HEIGHT / CELL)

struct cells {
	bool marked[CELL_ROWS][CELL_COLUMNS];
};

int cut_cells(const struct cells *cells, int (*found)(void *data, const struct area *area),
	      void *data);

/* pieces.c */
int pieces_find(struct lesson *lesson, struct pieces **pieces);
int pieces_take_best(struct pieces *pieces, struct piece *best);
void pieces_free(struct pieces *pieces);

/* sheets.c */
int learn_sheets(struct lesson *lesson, struct pieces *pieces);

#endif
