/* The Reed-Solomon functions of libfec's interface, as listdecode has them. MIT OR Apache-2.0.
 *
 * A block has 2^symsize - 1 - pad symbols: its data, and then nroots of parity.
 */

#ifndef LISTDECODE_FEC_H
#define LISTDECODE_FEC_H

#ifdef __cplusplus
extern "C" {
#endif

/* A code over the primitive modulus gfpoly, whose roots are x^(prim * (fcr + i)) for i below nroots. It is NULL if
 * there is no such code, or if symsize is above 8 for char or above 16 for int. Threads may share it. */
void *init_rs_char(int symsize, int gfpoly, int fcr, int prim, int nroots, int pad);
void *init_rs_int(int symsize, int gfpoly, int fcr, int prim, int nroots, int pad);
void free_rs_char(void *rs);
void free_rs_int(void *rs);

/* Writes the parity of the data. Bits above symsize are ignored. With a NULL argument it does nothing. */
void encode_rs_char(void *rs, unsigned char *data, unsigned char *parity);
void encode_rs_int(void *rs, unsigned int *data, unsigned int *parity);

/* Corrects a block in place, and gives the number of symbols that changed. If it cannot, it gives -1 and changes
 * nothing. eras_pos is NULL, or has room for nroots positions: going in, the no_eras erased ones, and coming out,
 * those that changed. Positions count from the block's first symbol, not from its pad. */
int decode_rs_char(void *rs, unsigned char *data, int *eras_pos, int no_eras);
int decode_rs_int(void *rs, unsigned int *data, int *eras_pos, int no_eras);

/* The same for CCSDS's (255, 223) code, shortened by pad: in the conventional basis, and in the dual one. */
void encode_rs_8(unsigned char *data, unsigned char *parity, int pad);
int decode_rs_8(unsigned char *data, int *eras_pos, int no_eras, int pad);
void encode_rs_ccsds(unsigned char *data, unsigned char *parity, int pad);
int decode_rs_ccsds(unsigned char *data, int *eras_pos, int no_eras, int pad);

#ifdef __cplusplus
}
#endif

#endif
