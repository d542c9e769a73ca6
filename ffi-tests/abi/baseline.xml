<abi-corpus version='2.1'>
  <elf-variable-symbols>
    <elf-symbol name='BMP_ALPHA_MODE_AUTO_is_0' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_ALPHA_MODE_GUESS_is_4' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_ALPHA_MODE_IGNORE_is_1' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_ALPHA_MODE_PREMULTIPLIED_is_3' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_ALPHA_MODE_STRAIGHT_is_2' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_ALPHA_STORAGE_DECLARED_is_0' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_ALPHA_STORAGE_UNDECLARED_PREMULTIPLIED_is_2' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_ALPHA_STORAGE_UNDECLARED_is_1' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_COLOR_SPACE_CALIBRATED_is_3' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_COLOR_SPACE_LINKED_is_5' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_COLOR_SPACE_PROFILE_is_4' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_COLOR_SPACE_SRGB_is_1' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_COLOR_SPACE_UNSPECIFIED_is_0' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_COLOR_SPACE_WINDOWS_is_2' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_COMPRESSION_BY_SIZE_is_255' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_COMPRESSION_HUFFMAN_is_2' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_COMPRESSION_JPEG_is_4' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_COMPRESSION_NONE_is_0' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_COMPRESSION_PNG_is_3' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_COMPRESSION_RLE_is_1' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_CONTAINER_ANI_is_11' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_CONTAINER_BMP_is_0' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_CONTAINER_CUR_is_3' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_CONTAINER_DDB_is_15' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_CONTAINER_DIB_is_1' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_CONTAINER_EMF_is_17' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_CONTAINER_ICO_is_2' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_CONTAINER_JPEG_is_10' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_CONTAINER_NE_is_14' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_CONTAINER_OS2_ARRAY_is_4' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_CONTAINER_OS2_COLOR_ICON_is_7' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_CONTAINER_OS2_COLOR_POINTER_is_8' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_CONTAINER_OS2_ICON_is_5' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_CONTAINER_OS2_POINTER_is_6' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_CONTAINER_PE_is_12' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_CONTAINER_PNG_is_9' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_CONTAINER_RES_is_13' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_CONTAINER_WMF_is_16' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_DITHER_DIFFUSION_is_0' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_DITHER_ORDERED_is_1' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_EFFORT_FAST_is_0' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_EFFORT_SMALLEST_is_1' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_ENCODE_CMYK_is_16' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_ENCODE_DITHER_is_2' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_ENCODE_DROP_ALPHA_is_4' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_ENCODE_QUANTIZE_is_1' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_ENCODE_SKIP_TRANSPARENT_is_8' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_ERROR_SIZE_is_512' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_HEADER_CORE_is_1' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_HEADER_INFO_is_3' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_HEADER_OS2_is_2' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_HEADER_V2_is_4' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_HEADER_V3_is_5' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_HEADER_V4_is_6' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_HEADER_V5_is_7' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_ICON_CUR_is_1' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_ICON_ICO_is_0' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_ICON_OS2_BITMAP_is_6' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_ICON_OS2_COLOR_ICON_is_4' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_ICON_OS2_COLOR_POINTER_is_5' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_ICON_OS2_ICON_is_2' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_ICON_OS2_POINTER_is_3' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_INPUT_ANY_PICTURE_is_1' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_INPUT_BITMAP_is_0' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_INPUT_CONCATENATED_is_4' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_INPUT_CURSOR_RESOURCE_is_3' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_INPUT_ICON_RESOURCE_is_2' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_INPUT_RESOURCES_is_5' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_LIMIT_ALLOCATION_is_2' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_LIMIT_ENTRIES_is_4' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_LIMIT_PIXELS_is_1' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_LIMIT_PROFILE_is_3' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_LIMIT_SIDE_is_0' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_LOSS_COLOR_SPACE_is_8' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_LOSS_HOTSPOT_is_64' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_LOSS_INKS_is_4' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_LOSS_PRECISION_is_1' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_LOSS_RESOLUTION_is_32' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_LOSS_TABLE_is_2' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_LOSS_UNAPPLIED_COLOR_SPACE_is_16' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_NO_COLOR_is_4294967295' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_PIXEL_BGR8_is_3' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_PIXEL_BGRA8_PREMULTIPLIED_is_5' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_PIXEL_BGRA8_is_2' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_PIXEL_BGRX8_is_13' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_PIXEL_CMYK8_is_11' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_PIXEL_GRAY16_is_15' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_PIXEL_GRAY1_is_16' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_PIXEL_GRAY8_is_6' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_PIXEL_INDEXED1_is_19' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_PIXEL_INDEXED2_is_20' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_PIXEL_INDEXED4_is_21' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_PIXEL_INDEXED8_is_10' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_PIXEL_INK1_is_17' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_PIXEL_RGB555_is_18' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_PIXEL_RGB565_BIG_ENDIAN_is_14' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_PIXEL_RGB565_is_7' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_PIXEL_RGB8_is_1' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_PIXEL_RGBA16_is_8' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_PIXEL_RGBA8_PREMULTIPLIED_is_4' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_PIXEL_RGBA8_is_0' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_PIXEL_RGBA_FLOAT_is_9' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_PIXEL_RGBX8_is_12' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_PLANE_AND_is_1' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_PLANE_INVERT_is_2' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_PLANE_PIXELS_is_0' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_RENDERING_ABSOLUTE_is_8' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_RENDERING_PERCEPTUAL_is_4' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_RENDERING_RELATIVE_is_2' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_RENDERING_SATURATION_is_1' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_RESOURCE_ANIMATED_CURSOR_is_21' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_RESOURCE_ANIMATED_ICON_is_22' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_RESOURCE_BITMAP_is_2' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_RESOURCE_CURSOR_is_12' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_RESOURCE_ICON_is_14' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_ROWS_BOTTOM_FIRST_is_1' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_ROWS_TOP_FIRST_is_0' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_SECTION_ANIMATION_HEADER_is_12' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_SECTION_ARRAY_HEADER_is_1' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_SECTION_CHUNK_HEADER_is_11' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_SECTION_COLOR_TABLE_is_6' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_SECTION_FILE_HEADER_is_0' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_SECTION_ICON_DIRECTORY_ENTRY_is_3' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_SECTION_ICON_DIRECTORY_is_2' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_SECTION_ICON_MASK_is_8' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_SECTION_INFO_HEADER_is_4' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_SECTION_MASKS_is_5' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_SECTION_OTHER_is_10' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_SECTION_PIXELS_is_7' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_SECTION_PROFILE_is_9' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_SIMD_128_is_1' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_SIMD_256_is_2' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_SIMD_512_is_3' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_SIMD_SCALAR_is_0' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_SKIPPED_AUTO_is_0' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_SKIPPED_FIRST_ENTRY_is_2' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_SKIPPED_TRANSPARENT_is_1' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_SKIPPED_UNTOUCHED_is_3' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_STATUS_BUFFER_TOO_SMALL_is_2' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_STATUS_CONFLICT_is_11' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_STATUS_DONE_is_14' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_STATUS_INTERNAL_is_12' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_STATUS_INVALID_ARGUMENT_is_1' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_STATUS_IO_is_10' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_STATUS_LIMIT_is_7' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_STATUS_MALFORMED_is_4' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_STATUS_NEED_INPUT_is_13' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_STATUS_NOT_BITMAP_is_3' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_STATUS_OK_is_0' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_STATUS_OUT_OF_MEMORY_is_8' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_STATUS_STRICT_is_9' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_STATUS_TRUNCATED_is_5' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_STATUS_UNSUPPORTED_is_6' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_TARGET_BMP_is_0' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_TARGET_CF_DIBV5_is_3' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_TARGET_CF_DIB_is_2' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_TARGET_DIB_is_1' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_TARGET_EMF_is_5' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_TARGET_PLAIN_WMF_is_7' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_TARGET_PNG_is_4' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_TARGET_WMF_is_6' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_TOLERANCE_NORMAL_is_0' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_TOLERANCE_SALVAGE_is_2' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_TOLERANCE_STRICT_is_1' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_WARNING_ALPHA_ALL_ZERO_is_23' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_WARNING_ANIMATION_HEADER_is_38' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_WARNING_ANIMATION_STEPS_is_39' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_WARNING_ARRAY_CHAIN_is_22' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_WARNING_BYTES_MISSING_is_54' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_WARNING_CHUNK_SIZE_is_36' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_WARNING_CHUNK_UNPADDED_is_37' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_WARNING_COLORS_UNREAD_is_44' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_WARNING_COMPRESSED_TOP_DOWN_is_16' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_WARNING_DIRECTORY_MISMATCH_is_20' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_WARNING_DRAWING_is_46' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_WARNING_EMBEDDED_DAMAGED_is_42' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_WARNING_EMBEDDED_MISMATCH_is_18' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_WARNING_ENTRY_IS_FILE_is_31' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_WARNING_FILE_SIZE_is_1' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_WARNING_FRAMES_MISSING_is_41' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_WARNING_GAP_is_25' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_WARNING_HEADER_CUT_is_28' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_WARNING_HEADER_PADDED_is_50' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_WARNING_HEIGHT_MISSING_is_45' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_WARNING_HEIGHT_NOT_DOUBLED_is_32' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_WARNING_ICON_MASK_MISSING_is_21' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_WARNING_IMAGE_SIZE_is_4' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_WARNING_INDEX_PAST_TABLE_is_9' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_WARNING_LAST_ROW_UNPADDED_is_13' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_WARNING_LEFT_OVER_is_52' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_WARNING_LINKED_PROFILE_is_27' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_WARNING_MASKS_ZERO_is_10' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_WARNING_MASK_OUT_OF_RANGE_is_11' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_WARNING_METAFILE_RECORDS_is_47' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_WARNING_OFFSET_TOO_LARGE_is_51' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_WARNING_PACKED_is_48' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_WARNING_PIXEL_OFFSET_is_5' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_WARNING_PLANES_is_3' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_WARNING_PROFILE_DAMAGED_is_43' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_WARNING_PROFILE_OUTSIDE_is_17' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_WARNING_REPEATED_MASKS_is_26' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_WARNING_RESERVED_is_2' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_WARNING_RESOURCE_DIRECTORY_is_40' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_WARNING_RLE_DEPTH_is_29' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_WARNING_RLE_END_MISSING_is_15' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_WARNING_RLE_OVERRUN_is_14' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_WARNING_ROOM_FOR_MASKS_is_34' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_WARNING_ROWS_LONGER_is_53' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_WARNING_ROWS_UNPADDED_is_12' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_WARNING_SIZE_ROUNDED_is_33' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_WARNING_SKIPPED_PIXELS_is_24' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_WARNING_SPARE_BYTE_VARIES_is_35' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_WARNING_TABLE_MISSING_is_7' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_WARNING_TABLE_OVERSIZED_is_8' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_WARNING_TABLE_SHORT_is_6' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_WARNING_TEXT_MODE_is_49' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_WARNING_TRUNCATED_is_19' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_WARNING_WRAPPED_is_30' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='BMP_WHOLE_INFO_is_SIZE_MAX' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_ani_encoder_add_frame' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_ani_encoder_error' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_ani_encoder_free' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_ani_encoder_new' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_ani_encoder_repeat_frame' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_ani_encoder_set_author' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_ani_encoder_set_title' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_ani_encoder_write_memory' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_ani_encoder_write_path' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_buffer_size' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_bytes_per_pixel' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_convert' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_convert_pixels' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_decoder_entry_count' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_decoder_error' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_decoder_finish_push' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_decoder_free' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_decoder_get_animation' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_decoder_get_color_space' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_decoder_get_embedded_stream' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_decoder_get_entry' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_decoder_get_frame' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_decoder_get_gdi_bitmap' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_decoder_get_info' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_decoder_get_os2_fields' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_decoder_get_palette' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_decoder_get_raw_pixels' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_decoder_get_resource' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_decoder_get_step' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_decoder_get_warning' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_decoder_has_transparency' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_decoder_height' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_decoder_image_size' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_decoder_input_length' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_decoder_load_image' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_decoder_new' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_decoder_next_row' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_decoder_open_callbacks' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_decoder_open_dib' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_decoder_open_dib_band' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_decoder_open_fd' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_decoder_open_memory' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_decoder_open_path' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_decoder_open_push' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_decoder_push' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_decoder_read_band' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_decoder_read_image' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_decoder_read_inverting_pixels' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_decoder_read_rect' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_decoder_read_row' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_decoder_resource_count' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_decoder_select_among' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_decoder_select_entry' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_decoder_select_size' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_decoder_set_alpha_mode' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_decoder_set_background' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_decoder_set_color_key' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_decoder_set_color_management' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_decoder_set_input_kind' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_decoder_set_input_length' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_decoder_set_limit' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_decoder_set_logical_palette' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_decoder_set_row_order' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_decoder_set_simd_limit' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_decoder_set_skipped_pixels' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_decoder_set_stride' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_decoder_set_tolerance' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_decoder_smallest_format' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_decoder_update_image' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_decoder_verify' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_decoder_warning_count' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_decoder_width' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_decoder_write_resource' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_dib_bits_offset' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_dib_from_file' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_dib_make_info' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_dib_stride' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_dib_table_entries' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_dib_to_file' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_document_convert' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_document_error' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_document_free' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_document_get_field' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_document_get_section' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_document_new' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_document_open_memory' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_document_open_path' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_document_repair' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_document_section_count' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_document_set_field' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_document_set_limit' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_document_set_profile' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_document_set_resolution' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_document_set_tolerance' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_document_write_memory' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_document_write_path' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_encoder_begin_rows_callbacks' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_encoder_begin_rows_fd' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_encoder_error' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_encoder_finish_rows' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_encoder_free' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_encoder_losses' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_encoder_new' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_encoder_next_row' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_encoder_output_size' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_encoder_pack_dib' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_encoder_set_alpha_storage' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_encoder_set_background' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_encoder_set_bits_per_pixel' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_encoder_set_calibration' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_encoder_set_color_key' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_encoder_set_color_space' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_encoder_set_compression' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_encoder_set_decoder' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_encoder_set_dither_method' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_encoder_set_embedded_stream' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_encoder_set_flags' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_encoder_set_header' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_encoder_set_image' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_encoder_set_input_row_order' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_encoder_set_intent' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_encoder_set_jpeg_quality' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_encoder_set_masks' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_encoder_set_os2_fields' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_encoder_set_output_row_order' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_encoder_set_palette' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_encoder_set_resolution' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_encoder_set_rle_effort' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_encoder_set_simd_limit' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_encoder_set_stride' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_encoder_set_target' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_encoder_write_callback' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_encoder_write_fd' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_encoder_write_memory' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_encoder_write_new_memory' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_encoder_write_path' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_encoder_write_row' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_encoder_write_strip' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_icon_encoder_add_image' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_icon_encoder_add_inverting_image' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_icon_encoder_add_stored' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_icon_encoder_error' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_icon_encoder_free' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_icon_encoder_new' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_icon_encoder_set_array' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_icon_encoder_set_entry_format' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_icon_encoder_set_hotspot' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_icon_encoder_set_palette' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_icon_encoder_write_callback' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_icon_encoder_write_memory' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_icon_encoder_write_new_memory' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_icon_encoder_write_path' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_library_version' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_load_file' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_load_file_ex' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_load_memory' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_load_memory_ex' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_pixels_free' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_probe_file' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_probe_memory' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_resource_encoder_add' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_resource_encoder_count' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_resource_encoder_error' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_resource_encoder_free' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_resource_encoder_get' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_resource_encoder_new' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_resource_encoder_write_memory' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_resource_encoder_write_path' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_save_file' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_save_file_ex' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_save_memory' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_bmp_status_text' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
  </elf-variable-symbols>
  <abi-instr address-size='64' path='shim.c' language='LANG_C11'>
    <type-decl name='char' size-in-bits='8' id='a84c031d'/>
    <type-decl name='int' size-in-bits='32' id='95e97e5e'/>
    <array-type-def dimensions='1' type-id='3ff5601b' size-in-bits='288' id='a479e36b'>
      <subrange length='9' type-id='f0981eeb' id='12e4273c'/>
    </array-type-def>
    <type-decl name='long int' size-in-bits='64' id='95e97e5f'/>
    <class-decl name='bmp_animation' size-in-bits='448' is-struct='yes' visibility='default' id='d833d2f5'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='struct_size' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='frame_count' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='step_count' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='title' type-id='9f7200cf' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='title_size' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='author' type-id='9f7200cf' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='author_size' type-id='b59d7dce' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='bmp_bare_resource' size-in-bits='384' is-struct='yes' visibility='default' id='5c3e1ca6'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='struct_size' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='type_number' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='96'>
        <var-decl name='language' type-id='149c6638' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='112'>
        <var-decl name='number' type-id='149c6638' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='name' type-id='9f7200cf' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='name_size' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='data' type-id='9f7200cf' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='size' type-id='b59d7dce' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='bmp_bitmap_info' size-in-bits='8768' is-struct='yes' visibility='default' id='444667d7'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='struct_size' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='info_size' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='stride' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='bits_size' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='info' type-id='d37612c9' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='bmp_entry' size-in-bits='320' is-struct='yes' visibility='default' id='49d9292b'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='struct_size' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='width' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='96'>
        <var-decl name='height' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='bits_per_pixel' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='160'>
        <var-decl name='compression' type-id='5d999f1a' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='hotspot_x' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='224'>
        <var-decl name='hotspot_y' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='has_hotspot' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='288'>
        <var-decl name='reserved' type-id='8f92235e' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='bmp_gdi_bitmap' size-in-bits='512' is-struct='yes' visibility='default' id='95af0c15'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='struct_size' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='info' type-id='eaa32e2f' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='info_size' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='bits' type-id='eaa32e2f' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='bits_size' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='stride' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='width' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='416'>
        <var-decl name='height' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='448'>
        <var-decl name='bits_per_pixel' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='480'>
        <var-decl name='reserved' type-id='8f92235e' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='bmp_info' size-in-bits='1536' is-struct='yes' visibility='default' id='9d5b7ffd'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='struct_size' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='container' type-id='feb9d237' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='96'>
        <var-decl name='width' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='height' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='160'>
        <var-decl name='bits_per_pixel' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='bits_per_channel' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='224'>
        <var-decl name='compression' type-id='5d999f1a' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='row_order' type-id='0ca78663' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='288'>
        <var-decl name='header_version' type-id='05fbfd92' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='is_indexed' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='352'>
        <var-decl name='is_cmyk' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='has_alpha' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='416'>
        <var-decl name='color_count' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='448'>
        <var-decl name='colors_important' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='480'>
        <var-decl name='masks' type-id='6f6d70c7' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='608'>
        <var-decl name='x_pixels_per_meter' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='640'>
        <var-decl name='y_pixels_per_meter' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='672'>
        <var-decl name='endpoints' type-id='a479e36b' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='960'>
        <var-decl name='gammas' type-id='6f7eb9e8' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1056'>
        <var-decl name='intent' type-id='b7d27f3b' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1088'>
        <var-decl name='has_hotspot' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1120'>
        <var-decl name='hotspot_x' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1152'>
        <var-decl name='hotspot_y' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1184'>
        <var-decl name='entry_index' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1216'>
        <var-decl name='entry_container' type-id='feb9d237' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1280'>
        <var-decl name='pixel_offset' type-id='09da7b6c' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1344'>
        <var-decl name='info_size' type-id='09da7b6c' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1408'>
        <var-decl name='stride' type-id='09da7b6c' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1472'>
        <var-decl name='bits_size' type-id='09da7b6c' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='bmp_os2_fields' size-in-bits='256' is-struct='yes' visibility='default' id='6ac8f0d5'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='struct_size' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='units' type-id='149c6638' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='80'>
        <var-decl name='reserved' type-id='149c6638' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='96'>
        <var-decl name='recording' type-id='149c6638' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='112'>
        <var-decl name='halftoning' type-id='149c6638' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='halftoning_size1' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='160'>
        <var-decl name='halftoning_size2' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='color_encoding' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='224'>
        <var-decl name='identifier' type-id='8f92235e' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='bmp_pixel_options' size-in-bits='512' is-struct='yes' visibility='default' id='29ee8f3e'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='struct_size' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='input_palette' type-id='9f7200cf' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='input_palette_count' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='output_palette' type-id='9f7200cf' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='output_palette_count' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='has_input_key' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='352'>
        <var-decl name='input_key' type-id='63420f67' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='has_output_key' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='416'>
        <var-decl name='output_key' type-id='63420f67' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='448'>
        <var-decl name='has_background' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='480'>
        <var-decl name='background' type-id='63420f67' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='bmp_raw_pixels' size-in-bits='320' is-struct='yes' visibility='default' id='bd1edcff'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='struct_size' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='data' type-id='9f7200cf' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='size' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='stride' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='bits_per_pixel' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='288'>
        <var-decl name='row_order' type-id='0ca78663' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='bmp_resource' size-in-bits='384' is-struct='yes' visibility='default' id='2e44148d'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='struct_size' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='kind' type-id='4c561d7f' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='96'>
        <var-decl name='language' type-id='149c6638' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='112'>
        <var-decl name='number' type-id='149c6638' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='name' type-id='9f7200cf' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='name_size' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='first_entry' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='entry_count' type-id='b59d7dce' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='bmp_section' size-in-bits='256' is-struct='yes' visibility='default' id='1d590334'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='struct_size' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='offset' type-id='09da7b6c' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='size' type-id='09da7b6c' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='kind' type-id='0beae63a' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='224'>
        <var-decl name='reserved' type-id='8f92235e' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='bmp_warning' size-in-bits='256' is-struct='yes' visibility='default' id='08d24e97'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='struct_size' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='kind' type-id='87acd067' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='96'>
        <var-decl name='is_violation' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='offset' type-id='09da7b6c' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='text' type-id='80f4b756' visibility='default'/>
      </data-member>
    </class-decl>
    <typedef-decl name='__int32_t' type-id='95e97e5e' id='33f57a65'/>
    <typedef-decl name='__int64_t' type-id='95e97e5f' id='0c9942d2'/>
    <typedef-decl name='__uint16_t' type-id='f0981eec' id='253c2d2a'/>
    <typedef-decl name='__uint32_t' type-id='f0981eed' id='62f1140c'/>
    <typedef-decl name='__uint8_t' type-id='002ac4a6' id='c51d6389'/>
    <typedef-decl name='bmp_alpha_mode' type-id='8f92235e' id='3988ed7e'/>
    <typedef-decl name='bmp_alpha_storage' type-id='8f92235e' id='e176f84a'/>
    <typedef-decl name='bmp_color' type-id='8f92235e' id='63420f67'/>
    <typedef-decl name='bmp_color_space' type-id='8f92235e' id='98164a4e'/>
    <typedef-decl name='bmp_compression' type-id='8f92235e' id='5d999f1a'/>
    <typedef-decl name='bmp_container' type-id='8f92235e' id='feb9d237'/>
    <typedef-decl name='bmp_dither_method' type-id='8f92235e' id='29323b40'/>
    <typedef-decl name='bmp_effort' type-id='8f92235e' id='509c438e'/>
    <typedef-decl name='bmp_encoder_flags' type-id='8f92235e' id='371886fc'/>
    <typedef-decl name='bmp_header_version' type-id='8f92235e' id='05fbfd92'/>
    <typedef-decl name='bmp_icon_kind' type-id='8f92235e' id='90ece4ec'/>
    <typedef-decl name='bmp_input_kind' type-id='8f92235e' id='3363a70f'/>
    <typedef-decl name='bmp_limit' type-id='8f92235e' id='29d651d3'/>
    <typedef-decl name='bmp_losses' type-id='8f92235e' id='c312ed07'/>
    <typedef-decl name='bmp_pixel_format' type-id='8f92235e' id='01bbfd92'/>
    <typedef-decl name='bmp_plane' type-id='8f92235e' id='fc758f32'/>
    <typedef-decl name='bmp_read_fn' type-id='cb2b6514' id='18debf31'/>
    <typedef-decl name='bmp_rendering_intent' type-id='8f92235e' id='b7d27f3b'/>
    <typedef-decl name='bmp_resource_kind' type-id='8f92235e' id='4c561d7f'/>
    <typedef-decl name='bmp_row_order' type-id='8f92235e' id='0ca78663'/>
    <typedef-decl name='bmp_section_kind' type-id='8f92235e' id='0beae63a'/>
    <typedef-decl name='bmp_seek_fn' type-id='ccb77b5b' id='62d70835'/>
    <typedef-decl name='bmp_simd_level' type-id='8f92235e' id='d756fba0'/>
    <typedef-decl name='bmp_skipped_pixels' type-id='8f92235e' id='36f0abc0'/>
    <typedef-decl name='bmp_status' type-id='3ff5601b' id='cb1ef5d2'/>
    <typedef-decl name='bmp_target' type-id='8f92235e' id='00228839'/>
    <typedef-decl name='bmp_tolerance' type-id='8f92235e' id='b509511f'/>
    <typedef-decl name='bmp_warning_kind' type-id='8f92235e' id='87acd067'/>
    <typedef-decl name='bmp_write_fn' type-id='19446f29' id='e2d4a8b4'/>
    <typedef-decl name='int32_t' type-id='33f57a65' id='3ff5601b'/>
    <typedef-decl name='int64_t' type-id='0c9942d2' id='9da381c4'/>
    <typedef-decl name='uint64_t' type-id='f0981eee' id='09da7b6c'/>
    <typedef-decl name='ptrdiff_t' type-id='95e97e5f' id='fc84bffe'/>
    <typedef-decl name='size_t' type-id='f0981eeb' id='b59d7dce'/>
    <typedef-decl name='uint16_t' type-id='253c2d2a' id='149c6638'/>
    <typedef-decl name='uint32_t' type-id='62f1140c' id='8f92235e'/>
    <typedef-decl name='uint8_t' type-id='c51d6389' id='b96825af'/>
    <array-type-def dimensions='1' type-id='8f92235e' size-in-bits='8512' id='d37612c9'>
      <subrange length='266' type-id='f0981eeb' id='df90e9fb'/>
    </array-type-def>
    <array-type-def dimensions='1' type-id='8f92235e' size-in-bits='96' id='6f7eb9e8'>
      <subrange length='3' type-id='f0981eeb' id='56f209d2'/>
    </array-type-def>
    <array-type-def dimensions='1' type-id='8f92235e' size-in-bits='128' id='6f6d70c7'>
      <subrange length='4' type-id='f0981eeb' id='16fe7105'/>
    </array-type-def>
    <type-decl name='unsigned char' size-in-bits='8' id='002ac4a6'/>
    <type-decl name='unsigned int' size-in-bits='32' id='f0981eed'/>
    <type-decl name='unsigned long int' size-in-bits='64' id='f0981eeb'/>
    <type-decl name='unsigned long long int' size-in-bits='64' id='f0981eee'/>
    <type-decl name='unsigned short int' size-in-bits='16' id='f0981eec'/>
    <pointer-type-def type-id='4eba0b0a' size-in-bits='64' id='da3aad78'/>
    <pointer-type-def type-id='0760666f' size-in-bits='64' id='8b15b853'/>
    <pointer-type-def type-id='d833d2f5' size-in-bits='64' id='8dca2bb5'/>
    <pointer-type-def type-id='5c3e1ca6' size-in-bits='64' id='b7bc656c'/>
    <pointer-type-def type-id='444667d7' size-in-bits='64' id='1fb21a2f'/>
    <pointer-type-def type-id='98164a4e' size-in-bits='64' id='1b6593dd'/>
    <pointer-type-def type-id='3f474a0f' size-in-bits='64' id='93308037'/>
    <pointer-type-def type-id='b77303be' size-in-bits='64' id='63d389e0'/>
    <pointer-type-def type-id='564071ec' size-in-bits='64' id='a1afdaba'/>
    <pointer-type-def type-id='e316ab1d' size-in-bits='64' id='a1aca931'/>
    <pointer-type-def type-id='45acefc7' size-in-bits='64' id='55c175bf'/>
    <pointer-type-def type-id='11c0a836' size-in-bits='64' id='ea59fbd8'/>
    <pointer-type-def type-id='49d9292b' size-in-bits='64' id='974fbf9b'/>
    <pointer-type-def type-id='95af0c15' size-in-bits='64' id='623852c5'/>
    <pointer-type-def type-id='a60889df' size-in-bits='64' id='a525b0c7'/>
    <pointer-type-def type-id='3a91992c' size-in-bits='64' id='9a639ec6'/>
    <pointer-type-def type-id='9d5b7ffd' size-in-bits='64' id='4244dcdd'/>
    <pointer-type-def type-id='6ac8f0d5' size-in-bits='64' id='f96bf985'/>
    <pointer-type-def type-id='01bbfd92' size-in-bits='64' id='8f3e35e3'/>
    <pointer-type-def type-id='bd1edcff' size-in-bits='64' id='1578c067'/>
    <pointer-type-def type-id='2e44148d' size-in-bits='64' id='05bd1f6d'/>
    <pointer-type-def type-id='17ddb452' size-in-bits='64' id='025a7d20'/>
    <pointer-type-def type-id='b76ed079' size-in-bits='64' id='365d29ed'/>
    <pointer-type-def type-id='1d590334' size-in-bits='64' id='475d0d72'/>
    <pointer-type-def type-id='08d24e97' size-in-bits='64' id='f3884cff'/>
    <pointer-type-def type-id='a84c031d' size-in-bits='64' id='26a90f95'/>
    <qualified-type-def type-id='4eba0b0a' const='yes' id='b389bb15'/>
    <pointer-type-def type-id='b389bb15' size-in-bits='64' id='e0d1c42d'/>
    <qualified-type-def type-id='3f474a0f' const='yes' id='62a592e0'/>
    <pointer-type-def type-id='62a592e0' size-in-bits='64' id='14a613fe'/>
    <qualified-type-def type-id='564071ec' const='yes' id='0637ad09'/>
    <pointer-type-def type-id='0637ad09' size-in-bits='64' id='eca58e19'/>
    <qualified-type-def type-id='45acefc7' const='yes' id='8d2c4db8'/>
    <pointer-type-def type-id='8d2c4db8' size-in-bits='64' id='cebe1cd6'/>
    <qualified-type-def type-id='a60889df' const='yes' id='686ce5c6'/>
    <pointer-type-def type-id='686ce5c6' size-in-bits='64' id='4f6df284'/>
    <qualified-type-def type-id='6ac8f0d5' const='yes' id='ed576f8c'/>
    <pointer-type-def type-id='ed576f8c' size-in-bits='64' id='46a4c252'/>
    <qualified-type-def type-id='29ee8f3e' const='yes' id='2d8e65d5'/>
    <pointer-type-def type-id='2d8e65d5' size-in-bits='64' id='b62a906d'/>
    <qualified-type-def type-id='17ddb452' const='yes' id='c7f7835b'/>
    <pointer-type-def type-id='c7f7835b' size-in-bits='64' id='3ba3eae3'/>
    <qualified-type-def type-id='a84c031d' const='yes' id='9b45d938'/>
    <pointer-type-def type-id='9b45d938' size-in-bits='64' id='80f4b756'/>
    <pointer-type-def type-id='403dbc71' size-in-bits='64' id='e5f872ed'/>
    <pointer-type-def type-id='3f3313b9' size-in-bits='64' id='90dc6bb5'/>
    <pointer-type-def type-id='0d619e54' size-in-bits='64' id='72f46026'/>
    <pointer-type-def type-id='41007b2f' size-in-bits='64' id='6da4a053'/>
    <pointer-type-def type-id='8d93e858' size-in-bits='64' id='f5639482'/>
    <pointer-type-def type-id='d56511ac' size-in-bits='64' id='822efd2e'/>
    <pointer-type-def type-id='aab376b5' size-in-bits='64' id='6023a699'/>
    <pointer-type-def type-id='cacf0f16' size-in-bits='64' id='36b5e028'/>
    <qualified-type-def type-id='3ff5601b' const='yes' id='922df12b'/>
    <pointer-type-def type-id='922df12b' size-in-bits='64' id='1f526493'/>
    <qualified-type-def type-id='8f92235e' const='yes' id='b9930aae'/>
    <pointer-type-def type-id='b9930aae' size-in-bits='64' id='a6798dcc'/>
    <qualified-type-def type-id='b96825af' const='yes' id='2b61797f'/>
    <pointer-type-def type-id='2b61797f' size-in-bits='64' id='9f7200cf'/>
    <pointer-type-def type-id='9f7200cf' size-in-bits='64' id='e577687f'/>
    <pointer-type-def type-id='9da381c4' size-in-bits='64' id='cb785ebf'/>
    <pointer-type-def type-id='b59d7dce' size-in-bits='64' id='78c01427'/>
    <pointer-type-def type-id='366b8bd7' size-in-bits='64' id='05907e03'/>
    <pointer-type-def type-id='9e7b8883' size-in-bits='64' id='dacf6d17'/>
    <pointer-type-def type-id='ddef021f' size-in-bits='64' id='c1169603'/>
    <pointer-type-def type-id='d5f0aaf2' size-in-bits='64' id='46339514'/>
    <pointer-type-def type-id='5969e519' size-in-bits='64' id='786deac5'/>
    <pointer-type-def type-id='7a6278af' size-in-bits='64' id='c9c4346b'/>
    <pointer-type-def type-id='fb9ef9c3' size-in-bits='64' id='4fb29797'/>
    <pointer-type-def type-id='71d1e983' size-in-bits='64' id='d27dd74f'/>
    <pointer-type-def type-id='647cd9fd' size-in-bits='64' id='79de8569'/>
    <pointer-type-def type-id='75bb9be5' size-in-bits='64' id='38a607c9'/>
    <pointer-type-def type-id='0b2f686f' size-in-bits='64' id='68f3be63'/>
    <pointer-type-def type-id='40f89548' size-in-bits='64' id='5ecf4e9a'/>
    <pointer-type-def type-id='b060e757' size-in-bits='64' id='dbb6225b'/>
    <pointer-type-def type-id='d21d6dd3' size-in-bits='64' id='9a8046f7'/>
    <pointer-type-def type-id='22216a58' size-in-bits='64' id='92076632'/>
    <pointer-type-def type-id='f74e0d67' size-in-bits='64' id='3ce36a33'/>
    <pointer-type-def type-id='a3330023' size-in-bits='64' id='45583c8f'/>
    <pointer-type-def type-id='4adff60a' size-in-bits='64' id='8b6270a4'/>
    <pointer-type-def type-id='94a6c861' size-in-bits='64' id='ff7d5fbd'/>
    <pointer-type-def type-id='b78119e1' size-in-bits='64' id='43fdeffd'/>
    <pointer-type-def type-id='3786ab3f' size-in-bits='64' id='a4582c0b'/>
    <pointer-type-def type-id='145e4349' size-in-bits='64' id='6754911d'/>
    <pointer-type-def type-id='2ff12c9c' size-in-bits='64' id='2c3da7be'/>
    <pointer-type-def type-id='c1ce6f3d' size-in-bits='64' id='b685a299'/>
    <pointer-type-def type-id='c1ce6f3e' size-in-bits='64' id='b685a29a'/>
    <pointer-type-def type-id='5d34c06f' size-in-bits='64' id='f4cf0463'/>
    <pointer-type-def type-id='681c0b8f' size-in-bits='64' id='41fb1a03'/>
    <pointer-type-def type-id='c11684db' size-in-bits='64' id='b911017f'/>
    <pointer-type-def type-id='a7ea400d' size-in-bits='64' id='7dcfaf19'/>
    <pointer-type-def type-id='33d77de1' size-in-bits='64' id='51c79455'/>
    <pointer-type-def type-id='e5d370d5' size-in-bits='64' id='af938ac1'/>
    <pointer-type-def type-id='bdf62c14' size-in-bits='64' id='69ada42e'/>
    <pointer-type-def type-id='c1ce6f3f' size-in-bits='64' id='b685a29b'/>
    <pointer-type-def type-id='147596c3' size-in-bits='64' id='83123ab7'/>
    <pointer-type-def type-id='201c0469' size-in-bits='64' id='4e1a68d5'/>
    <pointer-type-def type-id='7d063411' size-in-bits='64' id='bb3c2c2d'/>
    <pointer-type-def type-id='d31743fb' size-in-bits='64' id='f1730c17'/>
    <pointer-type-def type-id='fbb5fb02' size-in-bits='64' id='f315fdc4'/>
    <pointer-type-def type-id='d2393851' size-in-bits='64' id='e11f6b7d'/>
    <pointer-type-def type-id='f128092f' size-in-bits='64' id='7d45c5fb'/>
    <pointer-type-def type-id='3591d5e7' size-in-bits='64' id='ec5be583'/>
    <pointer-type-def type-id='104847c6' size-in-bits='64' id='2fa47588'/>
    <pointer-type-def type-id='69fe9ce3' size-in-bits='64' id='af5bd8b7'/>
    <pointer-type-def type-id='3a46ffc2' size-in-bits='64' id='6eb52a2c'/>
    <pointer-type-def type-id='c105bbde' size-in-bits='64' id='d950cdd0'/>
    <pointer-type-def type-id='74482480' size-in-bits='64' id='fdda6aca'/>
    <pointer-type-def type-id='bfc8d309' size-in-bits='64' id='72d8d5fd'/>
    <pointer-type-def type-id='d2923623' size-in-bits='64' id='a41aaef7'/>
    <pointer-type-def type-id='14a116c6' size-in-bits='64' id='8e9719e8'/>
    <pointer-type-def type-id='c105bbdf' size-in-bits='64' id='d950cdd1'/>
    <pointer-type-def type-id='ae09e595' size-in-bits='64' id='fcd808d1'/>
    <pointer-type-def type-id='54e584ab' size-in-bits='64' id='92b704ff'/>
    <pointer-type-def type-id='395a3ca5' size-in-bits='64' id='6a294549'/>
    <pointer-type-def type-id='f7f0f81c' size-in-bits='64' id='19707a66'/>
    <pointer-type-def type-id='75a6bbbc' size-in-bits='64' id='af957ee6'/>
    <pointer-type-def type-id='0e722788' size-in-bits='64' id='61d05f32'/>
    <pointer-type-def type-id='0de979af' size-in-bits='64' id='6edb44db'/>
    <pointer-type-def type-id='f768cdf4' size-in-bits='64' id='579a3d96'/>
    <pointer-type-def type-id='e685c0df' size-in-bits='64' id='01c9c913'/>
    <pointer-type-def type-id='15b918cd' size-in-bits='64' id='8e4e0549'/>
    <pointer-type-def type-id='b445bc51' size-in-bits='64' id='6cbe6ed5'/>
    <pointer-type-def type-id='982aa84b' size-in-bits='64' id='5c5a48bf'/>
    <pointer-type-def type-id='e5b47edb' size-in-bits='64' id='6697ce77'/>
    <pointer-type-def type-id='b445bc52' size-in-bits='64' id='6cbe6ed6'/>
    <pointer-type-def type-id='d9d942b3' size-in-bits='64' id='737f51d7'/>
    <pointer-type-def type-id='28c116fa' size-in-bits='64' id='492f6d34'/>
    <pointer-type-def type-id='8a06efb3' size-in-bits='64' id='f50ff1b7'/>
    <pointer-type-def type-id='9c6dea75' size-in-bits='64' id='86dae219'/>
    <pointer-type-def type-id='cb68f75b' size-in-bits='64' id='8fa2832f'/>
    <pointer-type-def type-id='1187952f' size-in-bits='64' id='32b3b403'/>
    <pointer-type-def type-id='f26537bd' size-in-bits='64' id='64579ab1'/>
    <pointer-type-def type-id='0aed38af' size-in-bits='64' id='6523b763'/>
    <pointer-type-def type-id='93d80b98' size-in-bits='64' id='728640f2'/>
    <pointer-type-def type-id='8d9cae8e' size-in-bits='64' id='41088b98'/>
    <pointer-type-def type-id='3d465aa2' size-in-bits='64' id='84ae0aec'/>
    <pointer-type-def type-id='65dbd205' size-in-bits='64' id='e07a9c89'/>
    <pointer-type-def type-id='684db245' size-in-bits='64' id='fad67391'/>
    <pointer-type-def type-id='3b05cfeb' size-in-bits='64' id='bf97c197'/>
    <pointer-type-def type-id='30c90df3' size-in-bits='64' id='7c85eaef'/>
    <pointer-type-def type-id='e2227111' size-in-bits='64' id='fb384e4d'/>
    <pointer-type-def type-id='df186c1f' size-in-bits='64' id='f775fe6b'/>
    <pointer-type-def type-id='ae95dc83' size-in-bits='64' id='c5ab80f7'/>
    <pointer-type-def type-id='c33e2c06' size-in-bits='64' id='c9a59ec0'/>
    <pointer-type-def type-id='f2995b90' size-in-bits='64' id='c257c1fa'/>
    <pointer-type-def type-id='8931bce5' size-in-bits='64' id='d69bac71'/>
    <pointer-type-def type-id='a055c81d' size-in-bits='64' id='c3dd13e9'/>
    <pointer-type-def type-id='12327da3' size-in-bits='64' id='efa330ef'/>
    <pointer-type-def type-id='9b7b2da9' size-in-bits='64' id='66692fb5'/>
    <pointer-type-def type-id='de908153' size-in-bits='64' id='1fdfcca7'/>
    <pointer-type-def type-id='92627eaf' size-in-bits='64' id='b6adbce3'/>
    <pointer-type-def type-id='9b0e7103' size-in-bits='64' id='70bc4027'/>
    <pointer-type-def type-id='a0c174fa' size-in-bits='64' id='c9b97ad4'/>
    <pointer-type-def type-id='d4473778' size-in-bits='64' id='556dae02'/>
    <pointer-type-def type-id='724704de' size-in-bits='64' id='d45717f0'/>
    <pointer-type-def type-id='f26d6516' size-in-bits='64' id='f5712f20'/>
    <pointer-type-def type-id='f255e8bc' size-in-bits='64' id='972250a6'/>
    <pointer-type-def type-id='b9fc80d5' size-in-bits='64' id='22b31a59'/>
    <pointer-type-def type-id='4723d23f' size-in-bits='64' id='86f2aefb'/>
    <pointer-type-def type-id='fe1609b1' size-in-bits='64' id='6d9e5afd'/>
    <pointer-type-def type-id='5a69195c' size-in-bits='64' id='1b222016'/>
    <pointer-type-def type-id='10c5f527' size-in-bits='64' id='47b035eb'/>
    <pointer-type-def type-id='78c0155c' size-in-bits='64' id='e518e61e'/>
    <pointer-type-def type-id='ae818a8d' size-in-bits='64' id='88c94f69'/>
    <pointer-type-def type-id='0c319a47' size-in-bits='64' id='ccb77b5b'/>
    <pointer-type-def type-id='fd339cdb' size-in-bits='64' id='b24a234f'/>
    <pointer-type-def type-id='8ada565e' size-in-bits='64' id='71beac30'/>
    <pointer-type-def type-id='4916738d' size-in-bits='64' id='19446f29'/>
    <pointer-type-def type-id='073e84f2' size-in-bits='64' id='cb2b6514'/>
    <pointer-type-def type-id='fd339cdc' size-in-bits='64' id='b24a2350'/>
    <pointer-type-def type-id='c2152cda' size-in-bits='64' id='2a256fb4'/>
    <pointer-type-def type-id='d16d5684' size-in-bits='64' id='74a0de06'/>
    <pointer-type-def type-id='32efe300' size-in-bits='64' id='17a94daa'/>
    <pointer-type-def type-id='9ce63476' size-in-bits='64' id='e236ac38'/>
    <pointer-type-def type-id='fd339cdd' size-in-bits='64' id='b24a2351'/>
    <pointer-type-def type-id='8ada565f' size-in-bits='64' id='71beac31'/>
    <pointer-type-def type-id='8f92235e' size-in-bits='64' id='90421557'/>
    <pointer-type-def type-id='b96825af' size-in-bits='64' id='ae3e8ca6'/>
    <pointer-type-def type-id='ae3e8ca6' size-in-bits='64' id='d8774064'/>
    <pointer-type-def type-id='79e899f9' size-in-bits='64' id='bf75fba5'/>
    <pointer-type-def type-id='6d767094' size-in-bits='64' id='e9f2c576'/>
    <pointer-type-def type-id='08e20a6f' size-in-bits='64' id='4f42daa3'/>
    <pointer-type-def type-id='ddd78598' size-in-bits='64' id='a2611b52'/>
    <pointer-type-def type-id='7a87f7ec' size-in-bits='64' id='2482be7e'/>
    <pointer-type-def type-id='3d9698f5' size-in-bits='64' id='3b8befa9'/>
    <pointer-type-def type-id='c5c76c9c' size-in-bits='64' id='b7f9d8e6'/>
    <pointer-type-def type-id='48b5725f' size-in-bits='64' id='eaa32e2f'/>
    <class-decl name='bmp_ani_encoder' is-struct='yes' visibility='default' is-declaration-only='yes' id='4eba0b0a'/>
    <class-decl name='bmp_decoder' is-struct='yes' visibility='default' is-declaration-only='yes' id='3f474a0f'/>
    <class-decl name='bmp_document' is-struct='yes' visibility='default' is-declaration-only='yes' id='564071ec'/>
    <class-decl name='bmp_encoder' is-struct='yes' visibility='default' is-declaration-only='yes' id='45acefc7'/>
    <class-decl name='bmp_icon_encoder' is-struct='yes' visibility='default' is-declaration-only='yes' id='a60889df'/>
    <class-decl name='bmp_resource_encoder' is-struct='yes' visibility='default' is-declaration-only='yes' id='17ddb452'/>
    <type-decl name='void' id='48b5725f'/>
    <var-decl name='function_bmp_status_text' type-id='36b5e028' mangled-name='function_bmp_status_text' visibility='default' elf-symbol-id='function_bmp_status_text'/>
    <var-decl name='function_bmp_library_version' type-id='e5f872ed' mangled-name='function_bmp_library_version' visibility='default' elf-symbol-id='function_bmp_library_version'/>
    <var-decl name='function_bmp_load_file' type-id='b6adbce3' mangled-name='function_bmp_load_file' visibility='default' elf-symbol-id='function_bmp_load_file'/>
    <var-decl name='function_bmp_load_file_ex' type-id='70bc4027' mangled-name='function_bmp_load_file_ex' visibility='default' elf-symbol-id='function_bmp_load_file_ex'/>
    <var-decl name='function_bmp_probe_file' type-id='d45717f0' mangled-name='function_bmp_probe_file' visibility='default' elf-symbol-id='function_bmp_probe_file'/>
    <var-decl name='function_bmp_save_file' type-id='c9b97ad4' mangled-name='function_bmp_save_file' visibility='default' elf-symbol-id='function_bmp_save_file'/>
    <var-decl name='function_bmp_save_file_ex' type-id='556dae02' mangled-name='function_bmp_save_file_ex' visibility='default' elf-symbol-id='function_bmp_save_file_ex'/>
    <var-decl name='function_bmp_load_memory' type-id='f5712f20' mangled-name='function_bmp_load_memory' visibility='default' elf-symbol-id='function_bmp_load_memory'/>
    <var-decl name='function_bmp_load_memory_ex' type-id='972250a6' mangled-name='function_bmp_load_memory_ex' visibility='default' elf-symbol-id='function_bmp_load_memory_ex'/>
    <var-decl name='function_bmp_probe_memory' type-id='22b31a59' mangled-name='function_bmp_probe_memory' visibility='default' elf-symbol-id='function_bmp_probe_memory'/>
    <var-decl name='function_bmp_save_memory' type-id='1b222016' mangled-name='function_bmp_save_memory' visibility='default' elf-symbol-id='function_bmp_save_memory'/>
    <var-decl name='function_bmp_pixels_free' type-id='b7f9d8e6' mangled-name='function_bmp_pixels_free' visibility='default' elf-symbol-id='function_bmp_pixels_free'/>
    <var-decl name='function_bmp_bytes_per_pixel' type-id='17a94daa' mangled-name='function_bmp_bytes_per_pixel' visibility='default' elf-symbol-id='function_bmp_bytes_per_pixel'/>
    <var-decl name='function_bmp_buffer_size' type-id='e236ac38' mangled-name='function_bmp_buffer_size' visibility='default' elf-symbol-id='function_bmp_buffer_size'/>
    <var-decl name='function_bmp_convert_pixels' type-id='6d9e5afd' mangled-name='function_bmp_convert_pixels' visibility='default' elf-symbol-id='function_bmp_convert_pixels'/>
    <var-decl name='function_bmp_decoder_new' type-id='63d389e0' mangled-name='function_bmp_decoder_new' visibility='default' elf-symbol-id='function_bmp_decoder_new'/>
    <var-decl name='function_bmp_decoder_free' type-id='e9f2c576' mangled-name='function_bmp_decoder_free' visibility='default' elf-symbol-id='function_bmp_decoder_free'/>
    <var-decl name='function_bmp_decoder_error' type-id='72f46026' mangled-name='function_bmp_decoder_error' visibility='default' elf-symbol-id='function_bmp_decoder_error'/>
    <var-decl name='function_bmp_decoder_open_memory' type-id='9a8046f7' mangled-name='function_bmp_decoder_open_memory' visibility='default' elf-symbol-id='function_bmp_decoder_open_memory'/>
    <var-decl name='function_bmp_decoder_open_dib' type-id='7d45c5fb' mangled-name='function_bmp_decoder_open_dib' visibility='default' elf-symbol-id='function_bmp_decoder_open_dib'/>
    <var-decl name='function_bmp_decoder_open_dib_band' type-id='ec5be583' mangled-name='function_bmp_decoder_open_dib_band' visibility='default' elf-symbol-id='function_bmp_decoder_open_dib_band'/>
    <var-decl name='function_bmp_decoder_open_path' type-id='5ecf4e9a' mangled-name='function_bmp_decoder_open_path' visibility='default' elf-symbol-id='function_bmp_decoder_open_path'/>
    <var-decl name='function_bmp_decoder_open_fd' type-id='92076632' mangled-name='function_bmp_decoder_open_fd' visibility='default' elf-symbol-id='function_bmp_decoder_open_fd'/>
    <var-decl name='function_bmp_decoder_open_callbacks' type-id='2c3da7be' mangled-name='function_bmp_decoder_open_callbacks' visibility='default' elf-symbol-id='function_bmp_decoder_open_callbacks'/>
    <var-decl name='function_bmp_decoder_open_push' type-id='b685a299' mangled-name='function_bmp_decoder_open_push' visibility='default' elf-symbol-id='function_bmp_decoder_open_push'/>
    <var-decl name='function_bmp_decoder_push' type-id='9a8046f7' mangled-name='function_bmp_decoder_push' visibility='default' elf-symbol-id='function_bmp_decoder_push'/>
    <var-decl name='function_bmp_decoder_finish_push' type-id='c9c4346b' mangled-name='function_bmp_decoder_finish_push' visibility='default' elf-symbol-id='function_bmp_decoder_finish_push'/>
    <var-decl name='function_bmp_decoder_width' type-id='b24a2351' mangled-name='function_bmp_decoder_width' visibility='default' elf-symbol-id='function_bmp_decoder_width'/>
    <var-decl name='function_bmp_decoder_height' type-id='b24a2351' mangled-name='function_bmp_decoder_height' visibility='default' elf-symbol-id='function_bmp_decoder_height'/>
    <var-decl name='function_bmp_decoder_input_length' type-id='b24a234f' mangled-name='function_bmp_decoder_input_length' visibility='default' elf-symbol-id='function_bmp_decoder_input_length'/>
    <var-decl name='function_bmp_decoder_image_size' type-id='45583c8f' mangled-name='function_bmp_decoder_image_size' visibility='default' elf-symbol-id='function_bmp_decoder_image_size'/>
    <var-decl name='function_bmp_decoder_read_image' type-id='ff7d5fbd' mangled-name='function_bmp_decoder_read_image' visibility='default' elf-symbol-id='function_bmp_decoder_read_image'/>
    <var-decl name='function_bmp_decoder_load_image' type-id='8b6270a4' mangled-name='function_bmp_decoder_load_image' visibility='default' elf-symbol-id='function_bmp_decoder_load_image'/>
    <var-decl name='function_bmp_decoder_read_rect' type-id='bb3c2c2d' mangled-name='function_bmp_decoder_read_rect' visibility='default' elf-symbol-id='function_bmp_decoder_read_rect'/>
    <var-decl name='function_bmp_decoder_read_band' type-id='4e1a68d5' mangled-name='function_bmp_decoder_read_band' visibility='default' elf-symbol-id='function_bmp_decoder_read_band'/>
    <var-decl name='function_bmp_decoder_update_image' type-id='43fdeffd' mangled-name='function_bmp_decoder_update_image' visibility='default' elf-symbol-id='function_bmp_decoder_update_image'/>
    <var-decl name='function_bmp_decoder_next_row' type-id='f1730c17' mangled-name='function_bmp_decoder_next_row' visibility='default' elf-symbol-id='function_bmp_decoder_next_row'/>
    <var-decl name='function_bmp_decoder_read_row' type-id='a4582c0b' mangled-name='function_bmp_decoder_read_row' visibility='default' elf-symbol-id='function_bmp_decoder_read_row'/>
    <var-decl name='function_bmp_decoder_verify' type-id='c9c4346b' mangled-name='function_bmp_decoder_verify' visibility='default' elf-symbol-id='function_bmp_decoder_verify'/>
    <var-decl name='function_bmp_decoder_has_transparency' type-id='f1730c17' mangled-name='function_bmp_decoder_has_transparency' visibility='default' elf-symbol-id='function_bmp_decoder_has_transparency'/>
    <var-decl name='function_bmp_decoder_smallest_format' type-id='68f3be63' mangled-name='function_bmp_decoder_smallest_format' visibility='default' elf-symbol-id='function_bmp_decoder_smallest_format'/>
    <var-decl name='function_bmp_decoder_select_entry' type-id='b685a29a' mangled-name='function_bmp_decoder_select_entry' visibility='default' elf-symbol-id='function_bmp_decoder_select_entry'/>
    <var-decl name='function_bmp_decoder_select_size' type-id='b685a29b' mangled-name='function_bmp_decoder_select_size' visibility='default' elf-symbol-id='function_bmp_decoder_select_size'/>
    <var-decl name='function_bmp_decoder_set_tolerance' type-id='b685a29b' mangled-name='function_bmp_decoder_set_tolerance' visibility='default' elf-symbol-id='function_bmp_decoder_set_tolerance'/>
    <var-decl name='function_bmp_decoder_set_alpha_mode' type-id='b685a29b' mangled-name='function_bmp_decoder_set_alpha_mode' visibility='default' elf-symbol-id='function_bmp_decoder_set_alpha_mode'/>
    <var-decl name='function_bmp_decoder_set_skipped_pixels' type-id='b685a29b' mangled-name='function_bmp_decoder_set_skipped_pixels' visibility='default' elf-symbol-id='function_bmp_decoder_set_skipped_pixels'/>
    <var-decl name='function_bmp_decoder_set_color_key' type-id='b685a29b' mangled-name='function_bmp_decoder_set_color_key' visibility='default' elf-symbol-id='function_bmp_decoder_set_color_key'/>
    <var-decl name='function_bmp_decoder_set_background' type-id='b685a29b' mangled-name='function_bmp_decoder_set_background' visibility='default' elf-symbol-id='function_bmp_decoder_set_background'/>
    <var-decl name='function_bmp_decoder_set_row_order' type-id='b685a29b' mangled-name='function_bmp_decoder_set_row_order' visibility='default' elf-symbol-id='function_bmp_decoder_set_row_order'/>
    <var-decl name='function_bmp_decoder_set_stride' type-id='b685a29a' mangled-name='function_bmp_decoder_set_stride' visibility='default' elf-symbol-id='function_bmp_decoder_set_stride'/>
    <var-decl name='function_bmp_decoder_set_input_kind' type-id='b685a29b' mangled-name='function_bmp_decoder_set_input_kind' visibility='default' elf-symbol-id='function_bmp_decoder_set_input_kind'/>
    <var-decl name='function_bmp_decoder_set_simd_limit' type-id='b685a29b' mangled-name='function_bmp_decoder_set_simd_limit' visibility='default' elf-symbol-id='function_bmp_decoder_set_simd_limit'/>
    <var-decl name='function_bmp_decoder_set_color_management' type-id='b685a29b' mangled-name='function_bmp_decoder_set_color_management' visibility='default' elf-symbol-id='function_bmp_decoder_set_color_management'/>
    <var-decl name='function_bmp_decoder_set_limit' type-id='3ce36a33' mangled-name='function_bmp_decoder_set_limit' visibility='default' elf-symbol-id='function_bmp_decoder_set_limit'/>
    <var-decl name='function_bmp_decoder_set_input_length' type-id='b685a299' mangled-name='function_bmp_decoder_set_input_length' visibility='default' elf-symbol-id='function_bmp_decoder_set_input_length'/>
    <var-decl name='function_bmp_decoder_set_logical_palette' type-id='e11f6b7d' mangled-name='function_bmp_decoder_set_logical_palette' visibility='default' elf-symbol-id='function_bmp_decoder_set_logical_palette'/>
    <var-decl name='function_bmp_decoder_get_info' type-id='79de8569' mangled-name='function_bmp_decoder_get_info' visibility='default' elf-symbol-id='function_bmp_decoder_get_info'/>
    <var-decl name='function_bmp_decoder_get_os2_fields' type-id='38a607c9' mangled-name='function_bmp_decoder_get_os2_fields' visibility='default' elf-symbol-id='function_bmp_decoder_get_os2_fields'/>
    <var-decl name='function_bmp_decoder_get_palette' type-id='dbb6225b' mangled-name='function_bmp_decoder_get_palette' visibility='default' elf-symbol-id='function_bmp_decoder_get_palette'/>
    <var-decl name='function_bmp_decoder_get_color_space' type-id='d27dd74f' mangled-name='function_bmp_decoder_get_color_space' visibility='default' elf-symbol-id='function_bmp_decoder_get_color_space'/>
    <var-decl name='function_bmp_decoder_get_embedded_stream' type-id='dbb6225b' mangled-name='function_bmp_decoder_get_embedded_stream' visibility='default' elf-symbol-id='function_bmp_decoder_get_embedded_stream'/>
    <var-decl name='function_bmp_decoder_get_raw_pixels' type-id='6754911d' mangled-name='function_bmp_decoder_get_raw_pixels' visibility='default' elf-symbol-id='function_bmp_decoder_get_raw_pixels'/>
    <var-decl name='function_bmp_decoder_entry_count' type-id='b24a2350' mangled-name='function_bmp_decoder_entry_count' visibility='default' elf-symbol-id='function_bmp_decoder_entry_count'/>
    <var-decl name='function_bmp_decoder_get_entry' type-id='f4cf0463' mangled-name='function_bmp_decoder_get_entry' visibility='default' elf-symbol-id='function_bmp_decoder_get_entry'/>
    <var-decl name='function_bmp_decoder_warning_count' type-id='b24a2350' mangled-name='function_bmp_decoder_warning_count' visibility='default' elf-symbol-id='function_bmp_decoder_warning_count'/>
    <var-decl name='function_bmp_decoder_get_warning' type-id='b911017f' mangled-name='function_bmp_decoder_get_warning' visibility='default' elf-symbol-id='function_bmp_decoder_get_warning'/>
    <var-decl name='function_bmp_encoder_new' type-id='ea59fbd8' mangled-name='function_bmp_encoder_new' visibility='default' elf-symbol-id='function_bmp_encoder_new'/>
    <var-decl name='function_bmp_encoder_free' type-id='a2611b52' mangled-name='function_bmp_encoder_free' visibility='default' elf-symbol-id='function_bmp_encoder_free'/>
    <var-decl name='function_bmp_encoder_error' type-id='f5639482' mangled-name='function_bmp_encoder_error' visibility='default' elf-symbol-id='function_bmp_encoder_error'/>
    <var-decl name='function_bmp_encoder_set_image' type-id='86dae219' mangled-name='function_bmp_encoder_set_image' visibility='default' elf-symbol-id='function_bmp_encoder_set_image'/>
    <var-decl name='function_bmp_encoder_set_embedded_stream' type-id='6edb44db' mangled-name='function_bmp_encoder_set_embedded_stream' visibility='default' elf-symbol-id='function_bmp_encoder_set_embedded_stream'/>
    <var-decl name='function_bmp_encoder_set_decoder' type-id='6a294549' mangled-name='function_bmp_encoder_set_decoder' visibility='default' elf-symbol-id='function_bmp_encoder_set_decoder'/>
    <var-decl name='function_bmp_encoder_losses' type-id='05907e03' mangled-name='function_bmp_encoder_losses' visibility='default' elf-symbol-id='function_bmp_encoder_losses'/>
    <var-decl name='function_bmp_encoder_output_size' type-id='01c9c913' mangled-name='function_bmp_encoder_output_size' visibility='default' elf-symbol-id='function_bmp_encoder_output_size'/>
    <var-decl name='function_bmp_encoder_write_memory' type-id='41088b98' mangled-name='function_bmp_encoder_write_memory' visibility='default' elf-symbol-id='function_bmp_encoder_write_memory'/>
    <var-decl name='function_bmp_encoder_write_new_memory' type-id='728640f2' mangled-name='function_bmp_encoder_write_new_memory' visibility='default' elf-symbol-id='function_bmp_encoder_write_new_memory'/>
    <var-decl name='function_bmp_encoder_write_path' type-id='af957ee6' mangled-name='function_bmp_encoder_write_path' visibility='default' elf-symbol-id='function_bmp_encoder_write_path'/>
    <var-decl name='function_bmp_encoder_write_fd' type-id='579a3d96' mangled-name='function_bmp_encoder_write_fd' visibility='default' elf-symbol-id='function_bmp_encoder_write_fd'/>
    <var-decl name='function_bmp_encoder_write_callback' type-id='6697ce77' mangled-name='function_bmp_encoder_write_callback' visibility='default' elf-symbol-id='function_bmp_encoder_write_callback'/>
    <var-decl name='function_bmp_encoder_begin_rows_fd' type-id='492f6d34' mangled-name='function_bmp_encoder_begin_rows_fd' visibility='default' elf-symbol-id='function_bmp_encoder_begin_rows_fd'/>
    <var-decl name='function_bmp_encoder_begin_rows_callbacks' type-id='f50ff1b7' mangled-name='function_bmp_encoder_begin_rows_callbacks' visibility='default' elf-symbol-id='function_bmp_encoder_begin_rows_callbacks'/>
    <var-decl name='function_bmp_encoder_next_row' type-id='6523b763' mangled-name='function_bmp_encoder_next_row' visibility='default' elf-symbol-id='function_bmp_encoder_next_row'/>
    <var-decl name='function_bmp_encoder_write_row' type-id='32b3b403' mangled-name='function_bmp_encoder_write_row' visibility='default' elf-symbol-id='function_bmp_encoder_write_row'/>
    <var-decl name='function_bmp_encoder_write_strip' type-id='64579ab1' mangled-name='function_bmp_encoder_write_strip' visibility='default' elf-symbol-id='function_bmp_encoder_write_strip'/>
    <var-decl name='function_bmp_encoder_finish_rows' type-id='92b704ff' mangled-name='function_bmp_encoder_finish_rows' visibility='default' elf-symbol-id='function_bmp_encoder_finish_rows'/>
    <var-decl name='function_bmp_encoder_set_target' type-id='6cbe6ed5' mangled-name='function_bmp_encoder_set_target' visibility='default' elf-symbol-id='function_bmp_encoder_set_target'/>
    <var-decl name='function_bmp_encoder_set_header' type-id='6cbe6ed5' mangled-name='function_bmp_encoder_set_header' visibility='default' elf-symbol-id='function_bmp_encoder_set_header'/>
    <var-decl name='function_bmp_encoder_set_bits_per_pixel' type-id='6cbe6ed5' mangled-name='function_bmp_encoder_set_bits_per_pixel' visibility='default' elf-symbol-id='function_bmp_encoder_set_bits_per_pixel'/>
    <var-decl name='function_bmp_encoder_set_masks' type-id='8fa2832f' mangled-name='function_bmp_encoder_set_masks' visibility='default' elf-symbol-id='function_bmp_encoder_set_masks'/>
    <var-decl name='function_bmp_encoder_set_compression' type-id='6cbe6ed5' mangled-name='function_bmp_encoder_set_compression' visibility='default' elf-symbol-id='function_bmp_encoder_set_compression'/>
    <var-decl name='function_bmp_encoder_set_rle_effort' type-id='6cbe6ed5' mangled-name='function_bmp_encoder_set_rle_effort' visibility='default' elf-symbol-id='function_bmp_encoder_set_rle_effort'/>
    <var-decl name='function_bmp_encoder_set_dither_method' type-id='6cbe6ed5' mangled-name='function_bmp_encoder_set_dither_method' visibility='default' elf-symbol-id='function_bmp_encoder_set_dither_method'/>
    <var-decl name='function_bmp_encoder_set_color_key' type-id='6cbe6ed5' mangled-name='function_bmp_encoder_set_color_key' visibility='default' elf-symbol-id='function_bmp_encoder_set_color_key'/>
    <var-decl name='function_bmp_encoder_set_background' type-id='6cbe6ed5' mangled-name='function_bmp_encoder_set_background' visibility='default' elf-symbol-id='function_bmp_encoder_set_background'/>
    <var-decl name='function_bmp_encoder_set_alpha_storage' type-id='6cbe6ed5' mangled-name='function_bmp_encoder_set_alpha_storage' visibility='default' elf-symbol-id='function_bmp_encoder_set_alpha_storage'/>
    <var-decl name='function_bmp_encoder_set_jpeg_quality' type-id='6cbe6ed5' mangled-name='function_bmp_encoder_set_jpeg_quality' visibility='default' elf-symbol-id='function_bmp_encoder_set_jpeg_quality'/>
    <var-decl name='function_bmp_encoder_set_output_row_order' type-id='6cbe6ed5' mangled-name='function_bmp_encoder_set_output_row_order' visibility='default' elf-symbol-id='function_bmp_encoder_set_output_row_order'/>
    <var-decl name='function_bmp_encoder_set_stride' type-id='6cbe6ed6' mangled-name='function_bmp_encoder_set_stride' visibility='default' elf-symbol-id='function_bmp_encoder_set_stride'/>
    <var-decl name='function_bmp_encoder_set_input_row_order' type-id='6cbe6ed5' mangled-name='function_bmp_encoder_set_input_row_order' visibility='default' elf-symbol-id='function_bmp_encoder_set_input_row_order'/>
    <var-decl name='function_bmp_encoder_set_resolution' type-id='737f51d7' mangled-name='function_bmp_encoder_set_resolution' visibility='default' elf-symbol-id='function_bmp_encoder_set_resolution'/>
    <var-decl name='function_bmp_encoder_set_palette' type-id='6edb44db' mangled-name='function_bmp_encoder_set_palette' visibility='default' elf-symbol-id='function_bmp_encoder_set_palette'/>
    <var-decl name='function_bmp_encoder_set_color_space' type-id='8e4e0549' mangled-name='function_bmp_encoder_set_color_space' visibility='default' elf-symbol-id='function_bmp_encoder_set_color_space'/>
    <var-decl name='function_bmp_encoder_set_calibration' type-id='61d05f32' mangled-name='function_bmp_encoder_set_calibration' visibility='default' elf-symbol-id='function_bmp_encoder_set_calibration'/>
    <var-decl name='function_bmp_encoder_set_intent' type-id='6cbe6ed5' mangled-name='function_bmp_encoder_set_intent' visibility='default' elf-symbol-id='function_bmp_encoder_set_intent'/>
    <var-decl name='function_bmp_encoder_set_os2_fields' type-id='19707a66' mangled-name='function_bmp_encoder_set_os2_fields' visibility='default' elf-symbol-id='function_bmp_encoder_set_os2_fields'/>
    <var-decl name='function_bmp_encoder_set_flags' type-id='6cbe6ed5' mangled-name='function_bmp_encoder_set_flags' visibility='default' elf-symbol-id='function_bmp_encoder_set_flags'/>
    <var-decl name='function_bmp_encoder_set_simd_limit' type-id='6cbe6ed5' mangled-name='function_bmp_encoder_set_simd_limit' visibility='default' elf-symbol-id='function_bmp_encoder_set_simd_limit'/>
    <var-decl name='function_bmp_convert' type-id='e518e61e' mangled-name='function_bmp_convert' visibility='default' elf-symbol-id='function_bmp_convert'/>
    <var-decl name='function_bmp_dib_make_info' type-id='86f2aefb' mangled-name='function_bmp_dib_make_info' visibility='default' elf-symbol-id='function_bmp_dib_make_info'/>
    <var-decl name='function_bmp_decoder_get_gdi_bitmap' type-id='83123ab7' mangled-name='function_bmp_decoder_get_gdi_bitmap' visibility='default' elf-symbol-id='function_bmp_decoder_get_gdi_bitmap'/>
    <var-decl name='function_bmp_encoder_pack_dib' type-id='5c5a48bf' mangled-name='function_bmp_encoder_pack_dib' visibility='default' elf-symbol-id='function_bmp_encoder_pack_dib'/>
    <var-decl name='function_bmp_dib_from_file' type-id='88c94f69' mangled-name='function_bmp_dib_from_file' visibility='default' elf-symbol-id='function_bmp_dib_from_file'/>
    <var-decl name='function_bmp_dib_to_file' type-id='88c94f69' mangled-name='function_bmp_dib_to_file' visibility='default' elf-symbol-id='function_bmp_dib_to_file'/>
    <var-decl name='function_bmp_dib_bits_offset' type-id='47b035eb' mangled-name='function_bmp_dib_bits_offset' visibility='default' elf-symbol-id='function_bmp_dib_bits_offset'/>
    <var-decl name='function_bmp_dib_stride' type-id='71beac30' mangled-name='function_bmp_dib_stride' visibility='default' elf-symbol-id='function_bmp_dib_stride'/>
    <var-decl name='function_bmp_dib_table_entries' type-id='71beac31' mangled-name='function_bmp_dib_table_entries' visibility='default' elf-symbol-id='function_bmp_dib_table_entries'/>
    <var-decl name='function_bmp_icon_encoder_new' type-id='9a639ec6' mangled-name='function_bmp_icon_encoder_new' visibility='default' elf-symbol-id='function_bmp_icon_encoder_new'/>
    <var-decl name='function_bmp_icon_encoder_free' type-id='2482be7e' mangled-name='function_bmp_icon_encoder_free' visibility='default' elf-symbol-id='function_bmp_icon_encoder_free'/>
    <var-decl name='function_bmp_icon_encoder_error' type-id='822efd2e' mangled-name='function_bmp_icon_encoder_error' visibility='default' elf-symbol-id='function_bmp_icon_encoder_error'/>
    <var-decl name='function_bmp_icon_encoder_set_entry_format' type-id='7c85eaef' mangled-name='function_bmp_icon_encoder_set_entry_format' visibility='default' elf-symbol-id='function_bmp_icon_encoder_set_entry_format'/>
    <var-decl name='function_bmp_icon_encoder_set_hotspot' type-id='fb384e4d' mangled-name='function_bmp_icon_encoder_set_hotspot' visibility='default' elf-symbol-id='function_bmp_icon_encoder_set_hotspot'/>
    <var-decl name='function_bmp_icon_encoder_set_palette' type-id='e07a9c89' mangled-name='function_bmp_icon_encoder_set_palette' visibility='default' elf-symbol-id='function_bmp_icon_encoder_set_palette'/>
    <var-decl name='function_bmp_icon_encoder_set_array' type-id='bf97c197' mangled-name='function_bmp_icon_encoder_set_array' visibility='default' elf-symbol-id='function_bmp_icon_encoder_set_array'/>
    <var-decl name='function_bmp_icon_encoder_add_image' type-id='f775fe6b' mangled-name='function_bmp_icon_encoder_add_image' visibility='default' elf-symbol-id='function_bmp_icon_encoder_add_image'/>
    <var-decl name='function_bmp_icon_encoder_add_inverting_image' type-id='c5ab80f7' mangled-name='function_bmp_icon_encoder_add_inverting_image' visibility='default' elf-symbol-id='function_bmp_icon_encoder_add_inverting_image'/>
    <var-decl name='function_bmp_icon_encoder_add_stored' type-id='d69bac71' mangled-name='function_bmp_icon_encoder_add_stored' visibility='default' elf-symbol-id='function_bmp_icon_encoder_add_stored'/>
    <var-decl name='function_bmp_icon_encoder_write_new_memory' type-id='c9a59ec0' mangled-name='function_bmp_icon_encoder_write_new_memory' visibility='default' elf-symbol-id='function_bmp_icon_encoder_write_new_memory'/>
    <var-decl name='function_bmp_icon_encoder_write_callback' type-id='fad67391' mangled-name='function_bmp_icon_encoder_write_callback' visibility='default' elf-symbol-id='function_bmp_icon_encoder_write_callback'/>
    <var-decl name='function_bmp_icon_encoder_write_memory' type-id='c257c1fa' mangled-name='function_bmp_icon_encoder_write_memory' visibility='default' elf-symbol-id='function_bmp_icon_encoder_write_memory'/>
    <var-decl name='function_bmp_icon_encoder_write_path' type-id='84ae0aec' mangled-name='function_bmp_icon_encoder_write_path' visibility='default' elf-symbol-id='function_bmp_icon_encoder_write_path'/>
    <var-decl name='function_bmp_decoder_get_animation' type-id='4fb29797' mangled-name='function_bmp_decoder_get_animation' visibility='default' elf-symbol-id='function_bmp_decoder_get_animation'/>
    <var-decl name='function_bmp_decoder_get_frame' type-id='7dcfaf19' mangled-name='function_bmp_decoder_get_frame' visibility='default' elf-symbol-id='function_bmp_decoder_get_frame'/>
    <var-decl name='function_bmp_decoder_get_step' type-id='51c79455' mangled-name='function_bmp_decoder_get_step' visibility='default' elf-symbol-id='function_bmp_decoder_get_step'/>
    <var-decl name='function_bmp_decoder_select_among' type-id='af938ac1' mangled-name='function_bmp_decoder_select_among' visibility='default' elf-symbol-id='function_bmp_decoder_select_among'/>
    <var-decl name='function_bmp_decoder_read_inverting_pixels' type-id='f315fdc4' mangled-name='function_bmp_decoder_read_inverting_pixels' visibility='default' elf-symbol-id='function_bmp_decoder_read_inverting_pixels'/>
    <var-decl name='function_bmp_ani_encoder_new' type-id='8b15b853' mangled-name='function_bmp_ani_encoder_new' visibility='default' elf-symbol-id='function_bmp_ani_encoder_new'/>
    <var-decl name='function_bmp_ani_encoder_free' type-id='bf75fba5' mangled-name='function_bmp_ani_encoder_free' visibility='default' elf-symbol-id='function_bmp_ani_encoder_free'/>
    <var-decl name='function_bmp_ani_encoder_error' type-id='90dc6bb5' mangled-name='function_bmp_ani_encoder_error' visibility='default' elf-symbol-id='function_bmp_ani_encoder_error'/>
    <var-decl name='function_bmp_ani_encoder_set_title' type-id='c1169603' mangled-name='function_bmp_ani_encoder_set_title' visibility='default' elf-symbol-id='function_bmp_ani_encoder_set_title'/>
    <var-decl name='function_bmp_ani_encoder_set_author' type-id='c1169603' mangled-name='function_bmp_ani_encoder_set_author' visibility='default' elf-symbol-id='function_bmp_ani_encoder_set_author'/>
    <var-decl name='function_bmp_ani_encoder_add_frame' type-id='dacf6d17' mangled-name='function_bmp_ani_encoder_add_frame' visibility='default' elf-symbol-id='function_bmp_ani_encoder_add_frame'/>
    <var-decl name='function_bmp_ani_encoder_repeat_frame' type-id='46339514' mangled-name='function_bmp_ani_encoder_repeat_frame' visibility='default' elf-symbol-id='function_bmp_ani_encoder_repeat_frame'/>
    <var-decl name='function_bmp_ani_encoder_write_memory' type-id='786deac5' mangled-name='function_bmp_ani_encoder_write_memory' visibility='default' elf-symbol-id='function_bmp_ani_encoder_write_memory'/>
    <var-decl name='function_bmp_ani_encoder_write_path' type-id='c1169603' mangled-name='function_bmp_ani_encoder_write_path' visibility='default' elf-symbol-id='function_bmp_ani_encoder_write_path'/>
    <var-decl name='function_bmp_decoder_resource_count' type-id='b24a2350' mangled-name='function_bmp_decoder_resource_count' visibility='default' elf-symbol-id='function_bmp_decoder_resource_count'/>
    <var-decl name='function_bmp_decoder_get_resource' type-id='41fb1a03' mangled-name='function_bmp_decoder_get_resource' visibility='default' elf-symbol-id='function_bmp_decoder_get_resource'/>
    <var-decl name='function_bmp_decoder_write_resource' type-id='69ada42e' mangled-name='function_bmp_decoder_write_resource' visibility='default' elf-symbol-id='function_bmp_decoder_write_resource'/>
    <var-decl name='function_bmp_resource_encoder_new' type-id='365d29ed' mangled-name='function_bmp_resource_encoder_new' visibility='default' elf-symbol-id='function_bmp_resource_encoder_new'/>
    <var-decl name='function_bmp_resource_encoder_free' type-id='3b8befa9' mangled-name='function_bmp_resource_encoder_free' visibility='default' elf-symbol-id='function_bmp_resource_encoder_free'/>
    <var-decl name='function_bmp_resource_encoder_error' type-id='6023a699' mangled-name='function_bmp_resource_encoder_error' visibility='default' elf-symbol-id='function_bmp_resource_encoder_error'/>
    <var-decl name='function_bmp_resource_encoder_add' type-id='efa330ef' mangled-name='function_bmp_resource_encoder_add' visibility='default' elf-symbol-id='function_bmp_resource_encoder_add'/>
    <var-decl name='function_bmp_resource_encoder_count' type-id='74a0de06' mangled-name='function_bmp_resource_encoder_count' visibility='default' elf-symbol-id='function_bmp_resource_encoder_count'/>
    <var-decl name='function_bmp_resource_encoder_get' type-id='66692fb5' mangled-name='function_bmp_resource_encoder_get' visibility='default' elf-symbol-id='function_bmp_resource_encoder_get'/>
    <var-decl name='function_bmp_resource_encoder_write_memory' type-id='1fdfcca7' mangled-name='function_bmp_resource_encoder_write_memory' visibility='default' elf-symbol-id='function_bmp_resource_encoder_write_memory'/>
    <var-decl name='function_bmp_resource_encoder_write_path' type-id='c3dd13e9' mangled-name='function_bmp_resource_encoder_write_path' visibility='default' elf-symbol-id='function_bmp_resource_encoder_write_path'/>
    <var-decl name='function_bmp_document_new' type-id='a1aca931' mangled-name='function_bmp_document_new' visibility='default' elf-symbol-id='function_bmp_document_new'/>
    <var-decl name='function_bmp_document_free' type-id='4f42daa3' mangled-name='function_bmp_document_free' visibility='default' elf-symbol-id='function_bmp_document_free'/>
    <var-decl name='function_bmp_document_error' type-id='6da4a053' mangled-name='function_bmp_document_error' visibility='default' elf-symbol-id='function_bmp_document_error'/>
    <var-decl name='function_bmp_document_set_limit' type-id='d950cdd0' mangled-name='function_bmp_document_set_limit' visibility='default' elf-symbol-id='function_bmp_document_set_limit'/>
    <var-decl name='function_bmp_document_set_tolerance' type-id='fdda6aca' mangled-name='function_bmp_document_set_tolerance' visibility='default' elf-symbol-id='function_bmp_document_set_tolerance'/>
    <var-decl name='function_bmp_document_open_memory' type-id='6eb52a2c' mangled-name='function_bmp_document_open_memory' visibility='default' elf-symbol-id='function_bmp_document_open_memory'/>
    <var-decl name='function_bmp_document_open_path' type-id='af5bd8b7' mangled-name='function_bmp_document_open_path' visibility='default' elf-symbol-id='function_bmp_document_open_path'/>
    <var-decl name='function_bmp_document_section_count' type-id='2a256fb4' mangled-name='function_bmp_document_section_count' visibility='default' elf-symbol-id='function_bmp_document_section_count'/>
    <var-decl name='function_bmp_document_get_section' type-id='72d8d5fd' mangled-name='function_bmp_document_get_section' visibility='default' elf-symbol-id='function_bmp_document_get_section'/>
    <var-decl name='function_bmp_document_get_field' type-id='a41aaef7' mangled-name='function_bmp_document_get_field' visibility='default' elf-symbol-id='function_bmp_document_get_field'/>
    <var-decl name='function_bmp_document_set_field' type-id='8e9719e8' mangled-name='function_bmp_document_set_field' visibility='default' elf-symbol-id='function_bmp_document_set_field'/>
    <var-decl name='function_bmp_document_set_resolution' type-id='d950cdd1' mangled-name='function_bmp_document_set_resolution' visibility='default' elf-symbol-id='function_bmp_document_set_resolution'/>
    <var-decl name='function_bmp_document_set_profile' type-id='6eb52a2c' mangled-name='function_bmp_document_set_profile' visibility='default' elf-symbol-id='function_bmp_document_set_profile'/>
    <var-decl name='function_bmp_document_repair' type-id='2fa47588' mangled-name='function_bmp_document_repair' visibility='default' elf-symbol-id='function_bmp_document_repair'/>
    <var-decl name='function_bmp_document_convert' type-id='fdda6aca' mangled-name='function_bmp_document_convert' visibility='default' elf-symbol-id='function_bmp_document_convert'/>
    <var-decl name='function_bmp_document_write_memory' type-id='fcd808d1' mangled-name='function_bmp_document_write_memory' visibility='default' elf-symbol-id='function_bmp_document_write_memory'/>
    <var-decl name='function_bmp_document_write_path' type-id='af5bd8b7' mangled-name='function_bmp_document_write_path' visibility='default' elf-symbol-id='function_bmp_document_write_path'/>
    <var-decl name='BMP_WHOLE_INFO_is_SIZE_MAX' type-id='a84c031d' mangled-name='BMP_WHOLE_INFO_is_SIZE_MAX' visibility='default' elf-symbol-id='BMP_WHOLE_INFO_is_SIZE_MAX'/>
    <var-decl name='BMP_STATUS_OK_is_0' type-id='a84c031d' mangled-name='BMP_STATUS_OK_is_0' visibility='default' elf-symbol-id='BMP_STATUS_OK_is_0'/>
    <var-decl name='BMP_STATUS_INVALID_ARGUMENT_is_1' type-id='a84c031d' mangled-name='BMP_STATUS_INVALID_ARGUMENT_is_1' visibility='default' elf-symbol-id='BMP_STATUS_INVALID_ARGUMENT_is_1'/>
    <var-decl name='BMP_STATUS_BUFFER_TOO_SMALL_is_2' type-id='a84c031d' mangled-name='BMP_STATUS_BUFFER_TOO_SMALL_is_2' visibility='default' elf-symbol-id='BMP_STATUS_BUFFER_TOO_SMALL_is_2'/>
    <var-decl name='BMP_STATUS_NOT_BITMAP_is_3' type-id='a84c031d' mangled-name='BMP_STATUS_NOT_BITMAP_is_3' visibility='default' elf-symbol-id='BMP_STATUS_NOT_BITMAP_is_3'/>
    <var-decl name='BMP_STATUS_MALFORMED_is_4' type-id='a84c031d' mangled-name='BMP_STATUS_MALFORMED_is_4' visibility='default' elf-symbol-id='BMP_STATUS_MALFORMED_is_4'/>
    <var-decl name='BMP_STATUS_TRUNCATED_is_5' type-id='a84c031d' mangled-name='BMP_STATUS_TRUNCATED_is_5' visibility='default' elf-symbol-id='BMP_STATUS_TRUNCATED_is_5'/>
    <var-decl name='BMP_STATUS_UNSUPPORTED_is_6' type-id='a84c031d' mangled-name='BMP_STATUS_UNSUPPORTED_is_6' visibility='default' elf-symbol-id='BMP_STATUS_UNSUPPORTED_is_6'/>
    <var-decl name='BMP_STATUS_LIMIT_is_7' type-id='a84c031d' mangled-name='BMP_STATUS_LIMIT_is_7' visibility='default' elf-symbol-id='BMP_STATUS_LIMIT_is_7'/>
    <var-decl name='BMP_STATUS_OUT_OF_MEMORY_is_8' type-id='a84c031d' mangled-name='BMP_STATUS_OUT_OF_MEMORY_is_8' visibility='default' elf-symbol-id='BMP_STATUS_OUT_OF_MEMORY_is_8'/>
    <var-decl name='BMP_STATUS_STRICT_is_9' type-id='a84c031d' mangled-name='BMP_STATUS_STRICT_is_9' visibility='default' elf-symbol-id='BMP_STATUS_STRICT_is_9'/>
    <var-decl name='BMP_STATUS_IO_is_10' type-id='a84c031d' mangled-name='BMP_STATUS_IO_is_10' visibility='default' elf-symbol-id='BMP_STATUS_IO_is_10'/>
    <var-decl name='BMP_STATUS_CONFLICT_is_11' type-id='a84c031d' mangled-name='BMP_STATUS_CONFLICT_is_11' visibility='default' elf-symbol-id='BMP_STATUS_CONFLICT_is_11'/>
    <var-decl name='BMP_STATUS_INTERNAL_is_12' type-id='a84c031d' mangled-name='BMP_STATUS_INTERNAL_is_12' visibility='default' elf-symbol-id='BMP_STATUS_INTERNAL_is_12'/>
    <var-decl name='BMP_STATUS_NEED_INPUT_is_13' type-id='a84c031d' mangled-name='BMP_STATUS_NEED_INPUT_is_13' visibility='default' elf-symbol-id='BMP_STATUS_NEED_INPUT_is_13'/>
    <var-decl name='BMP_STATUS_DONE_is_14' type-id='a84c031d' mangled-name='BMP_STATUS_DONE_is_14' visibility='default' elf-symbol-id='BMP_STATUS_DONE_is_14'/>
    <var-decl name='BMP_PIXEL_RGBA8_is_0' type-id='a84c031d' mangled-name='BMP_PIXEL_RGBA8_is_0' visibility='default' elf-symbol-id='BMP_PIXEL_RGBA8_is_0'/>
    <var-decl name='BMP_PIXEL_RGB8_is_1' type-id='a84c031d' mangled-name='BMP_PIXEL_RGB8_is_1' visibility='default' elf-symbol-id='BMP_PIXEL_RGB8_is_1'/>
    <var-decl name='BMP_PIXEL_BGRA8_is_2' type-id='a84c031d' mangled-name='BMP_PIXEL_BGRA8_is_2' visibility='default' elf-symbol-id='BMP_PIXEL_BGRA8_is_2'/>
    <var-decl name='BMP_PIXEL_BGR8_is_3' type-id='a84c031d' mangled-name='BMP_PIXEL_BGR8_is_3' visibility='default' elf-symbol-id='BMP_PIXEL_BGR8_is_3'/>
    <var-decl name='BMP_PIXEL_RGBA8_PREMULTIPLIED_is_4' type-id='a84c031d' mangled-name='BMP_PIXEL_RGBA8_PREMULTIPLIED_is_4' visibility='default' elf-symbol-id='BMP_PIXEL_RGBA8_PREMULTIPLIED_is_4'/>
    <var-decl name='BMP_PIXEL_BGRA8_PREMULTIPLIED_is_5' type-id='a84c031d' mangled-name='BMP_PIXEL_BGRA8_PREMULTIPLIED_is_5' visibility='default' elf-symbol-id='BMP_PIXEL_BGRA8_PREMULTIPLIED_is_5'/>
    <var-decl name='BMP_PIXEL_GRAY8_is_6' type-id='a84c031d' mangled-name='BMP_PIXEL_GRAY8_is_6' visibility='default' elf-symbol-id='BMP_PIXEL_GRAY8_is_6'/>
    <var-decl name='BMP_PIXEL_RGB565_is_7' type-id='a84c031d' mangled-name='BMP_PIXEL_RGB565_is_7' visibility='default' elf-symbol-id='BMP_PIXEL_RGB565_is_7'/>
    <var-decl name='BMP_PIXEL_RGBA16_is_8' type-id='a84c031d' mangled-name='BMP_PIXEL_RGBA16_is_8' visibility='default' elf-symbol-id='BMP_PIXEL_RGBA16_is_8'/>
    <var-decl name='BMP_PIXEL_RGBA_FLOAT_is_9' type-id='a84c031d' mangled-name='BMP_PIXEL_RGBA_FLOAT_is_9' visibility='default' elf-symbol-id='BMP_PIXEL_RGBA_FLOAT_is_9'/>
    <var-decl name='BMP_PIXEL_INDEXED8_is_10' type-id='a84c031d' mangled-name='BMP_PIXEL_INDEXED8_is_10' visibility='default' elf-symbol-id='BMP_PIXEL_INDEXED8_is_10'/>
    <var-decl name='BMP_PIXEL_CMYK8_is_11' type-id='a84c031d' mangled-name='BMP_PIXEL_CMYK8_is_11' visibility='default' elf-symbol-id='BMP_PIXEL_CMYK8_is_11'/>
    <var-decl name='BMP_PIXEL_RGBX8_is_12' type-id='a84c031d' mangled-name='BMP_PIXEL_RGBX8_is_12' visibility='default' elf-symbol-id='BMP_PIXEL_RGBX8_is_12'/>
    <var-decl name='BMP_PIXEL_BGRX8_is_13' type-id='a84c031d' mangled-name='BMP_PIXEL_BGRX8_is_13' visibility='default' elf-symbol-id='BMP_PIXEL_BGRX8_is_13'/>
    <var-decl name='BMP_PIXEL_RGB565_BIG_ENDIAN_is_14' type-id='a84c031d' mangled-name='BMP_PIXEL_RGB565_BIG_ENDIAN_is_14' visibility='default' elf-symbol-id='BMP_PIXEL_RGB565_BIG_ENDIAN_is_14'/>
    <var-decl name='BMP_PIXEL_GRAY16_is_15' type-id='a84c031d' mangled-name='BMP_PIXEL_GRAY16_is_15' visibility='default' elf-symbol-id='BMP_PIXEL_GRAY16_is_15'/>
    <var-decl name='BMP_PIXEL_GRAY1_is_16' type-id='a84c031d' mangled-name='BMP_PIXEL_GRAY1_is_16' visibility='default' elf-symbol-id='BMP_PIXEL_GRAY1_is_16'/>
    <var-decl name='BMP_PIXEL_INK1_is_17' type-id='a84c031d' mangled-name='BMP_PIXEL_INK1_is_17' visibility='default' elf-symbol-id='BMP_PIXEL_INK1_is_17'/>
    <var-decl name='BMP_PIXEL_RGB555_is_18' type-id='a84c031d' mangled-name='BMP_PIXEL_RGB555_is_18' visibility='default' elf-symbol-id='BMP_PIXEL_RGB555_is_18'/>
    <var-decl name='BMP_PIXEL_INDEXED1_is_19' type-id='a84c031d' mangled-name='BMP_PIXEL_INDEXED1_is_19' visibility='default' elf-symbol-id='BMP_PIXEL_INDEXED1_is_19'/>
    <var-decl name='BMP_PIXEL_INDEXED2_is_20' type-id='a84c031d' mangled-name='BMP_PIXEL_INDEXED2_is_20' visibility='default' elf-symbol-id='BMP_PIXEL_INDEXED2_is_20'/>
    <var-decl name='BMP_PIXEL_INDEXED4_is_21' type-id='a84c031d' mangled-name='BMP_PIXEL_INDEXED4_is_21' visibility='default' elf-symbol-id='BMP_PIXEL_INDEXED4_is_21'/>
    <var-decl name='BMP_ERROR_SIZE_is_512' type-id='a84c031d' mangled-name='BMP_ERROR_SIZE_is_512' visibility='default' elf-symbol-id='BMP_ERROR_SIZE_is_512'/>
    <var-decl name='BMP_NO_COLOR_is_4294967295' type-id='a84c031d' mangled-name='BMP_NO_COLOR_is_4294967295' visibility='default' elf-symbol-id='BMP_NO_COLOR_is_4294967295'/>
    <var-decl name='BMP_TOLERANCE_NORMAL_is_0' type-id='a84c031d' mangled-name='BMP_TOLERANCE_NORMAL_is_0' visibility='default' elf-symbol-id='BMP_TOLERANCE_NORMAL_is_0'/>
    <var-decl name='BMP_TOLERANCE_STRICT_is_1' type-id='a84c031d' mangled-name='BMP_TOLERANCE_STRICT_is_1' visibility='default' elf-symbol-id='BMP_TOLERANCE_STRICT_is_1'/>
    <var-decl name='BMP_TOLERANCE_SALVAGE_is_2' type-id='a84c031d' mangled-name='BMP_TOLERANCE_SALVAGE_is_2' visibility='default' elf-symbol-id='BMP_TOLERANCE_SALVAGE_is_2'/>
    <var-decl name='BMP_ALPHA_MODE_AUTO_is_0' type-id='a84c031d' mangled-name='BMP_ALPHA_MODE_AUTO_is_0' visibility='default' elf-symbol-id='BMP_ALPHA_MODE_AUTO_is_0'/>
    <var-decl name='BMP_ALPHA_MODE_IGNORE_is_1' type-id='a84c031d' mangled-name='BMP_ALPHA_MODE_IGNORE_is_1' visibility='default' elf-symbol-id='BMP_ALPHA_MODE_IGNORE_is_1'/>
    <var-decl name='BMP_ALPHA_MODE_STRAIGHT_is_2' type-id='a84c031d' mangled-name='BMP_ALPHA_MODE_STRAIGHT_is_2' visibility='default' elf-symbol-id='BMP_ALPHA_MODE_STRAIGHT_is_2'/>
    <var-decl name='BMP_ALPHA_MODE_PREMULTIPLIED_is_3' type-id='a84c031d' mangled-name='BMP_ALPHA_MODE_PREMULTIPLIED_is_3' visibility='default' elf-symbol-id='BMP_ALPHA_MODE_PREMULTIPLIED_is_3'/>
    <var-decl name='BMP_ALPHA_MODE_GUESS_is_4' type-id='a84c031d' mangled-name='BMP_ALPHA_MODE_GUESS_is_4' visibility='default' elf-symbol-id='BMP_ALPHA_MODE_GUESS_is_4'/>
    <var-decl name='BMP_SKIPPED_AUTO_is_0' type-id='a84c031d' mangled-name='BMP_SKIPPED_AUTO_is_0' visibility='default' elf-symbol-id='BMP_SKIPPED_AUTO_is_0'/>
    <var-decl name='BMP_SKIPPED_TRANSPARENT_is_1' type-id='a84c031d' mangled-name='BMP_SKIPPED_TRANSPARENT_is_1' visibility='default' elf-symbol-id='BMP_SKIPPED_TRANSPARENT_is_1'/>
    <var-decl name='BMP_SKIPPED_FIRST_ENTRY_is_2' type-id='a84c031d' mangled-name='BMP_SKIPPED_FIRST_ENTRY_is_2' visibility='default' elf-symbol-id='BMP_SKIPPED_FIRST_ENTRY_is_2'/>
    <var-decl name='BMP_SKIPPED_UNTOUCHED_is_3' type-id='a84c031d' mangled-name='BMP_SKIPPED_UNTOUCHED_is_3' visibility='default' elf-symbol-id='BMP_SKIPPED_UNTOUCHED_is_3'/>
    <var-decl name='BMP_ROWS_TOP_FIRST_is_0' type-id='a84c031d' mangled-name='BMP_ROWS_TOP_FIRST_is_0' visibility='default' elf-symbol-id='BMP_ROWS_TOP_FIRST_is_0'/>
    <var-decl name='BMP_ROWS_BOTTOM_FIRST_is_1' type-id='a84c031d' mangled-name='BMP_ROWS_BOTTOM_FIRST_is_1' visibility='default' elf-symbol-id='BMP_ROWS_BOTTOM_FIRST_is_1'/>
    <var-decl name='BMP_INPUT_BITMAP_is_0' type-id='a84c031d' mangled-name='BMP_INPUT_BITMAP_is_0' visibility='default' elf-symbol-id='BMP_INPUT_BITMAP_is_0'/>
    <var-decl name='BMP_INPUT_ANY_PICTURE_is_1' type-id='a84c031d' mangled-name='BMP_INPUT_ANY_PICTURE_is_1' visibility='default' elf-symbol-id='BMP_INPUT_ANY_PICTURE_is_1'/>
    <var-decl name='BMP_INPUT_ICON_RESOURCE_is_2' type-id='a84c031d' mangled-name='BMP_INPUT_ICON_RESOURCE_is_2' visibility='default' elf-symbol-id='BMP_INPUT_ICON_RESOURCE_is_2'/>
    <var-decl name='BMP_INPUT_CURSOR_RESOURCE_is_3' type-id='a84c031d' mangled-name='BMP_INPUT_CURSOR_RESOURCE_is_3' visibility='default' elf-symbol-id='BMP_INPUT_CURSOR_RESOURCE_is_3'/>
    <var-decl name='BMP_INPUT_CONCATENATED_is_4' type-id='a84c031d' mangled-name='BMP_INPUT_CONCATENATED_is_4' visibility='default' elf-symbol-id='BMP_INPUT_CONCATENATED_is_4'/>
    <var-decl name='BMP_INPUT_RESOURCES_is_5' type-id='a84c031d' mangled-name='BMP_INPUT_RESOURCES_is_5' visibility='default' elf-symbol-id='BMP_INPUT_RESOURCES_is_5'/>
    <var-decl name='BMP_SIMD_SCALAR_is_0' type-id='a84c031d' mangled-name='BMP_SIMD_SCALAR_is_0' visibility='default' elf-symbol-id='BMP_SIMD_SCALAR_is_0'/>
    <var-decl name='BMP_SIMD_128_is_1' type-id='a84c031d' mangled-name='BMP_SIMD_128_is_1' visibility='default' elf-symbol-id='BMP_SIMD_128_is_1'/>
    <var-decl name='BMP_SIMD_256_is_2' type-id='a84c031d' mangled-name='BMP_SIMD_256_is_2' visibility='default' elf-symbol-id='BMP_SIMD_256_is_2'/>
    <var-decl name='BMP_SIMD_512_is_3' type-id='a84c031d' mangled-name='BMP_SIMD_512_is_3' visibility='default' elf-symbol-id='BMP_SIMD_512_is_3'/>
    <var-decl name='BMP_LIMIT_SIDE_is_0' type-id='a84c031d' mangled-name='BMP_LIMIT_SIDE_is_0' visibility='default' elf-symbol-id='BMP_LIMIT_SIDE_is_0'/>
    <var-decl name='BMP_LIMIT_PIXELS_is_1' type-id='a84c031d' mangled-name='BMP_LIMIT_PIXELS_is_1' visibility='default' elf-symbol-id='BMP_LIMIT_PIXELS_is_1'/>
    <var-decl name='BMP_LIMIT_ALLOCATION_is_2' type-id='a84c031d' mangled-name='BMP_LIMIT_ALLOCATION_is_2' visibility='default' elf-symbol-id='BMP_LIMIT_ALLOCATION_is_2'/>
    <var-decl name='BMP_LIMIT_PROFILE_is_3' type-id='a84c031d' mangled-name='BMP_LIMIT_PROFILE_is_3' visibility='default' elf-symbol-id='BMP_LIMIT_PROFILE_is_3'/>
    <var-decl name='BMP_LIMIT_ENTRIES_is_4' type-id='a84c031d' mangled-name='BMP_LIMIT_ENTRIES_is_4' visibility='default' elf-symbol-id='BMP_LIMIT_ENTRIES_is_4'/>
    <var-decl name='BMP_CONTAINER_BMP_is_0' type-id='a84c031d' mangled-name='BMP_CONTAINER_BMP_is_0' visibility='default' elf-symbol-id='BMP_CONTAINER_BMP_is_0'/>
    <var-decl name='BMP_CONTAINER_DIB_is_1' type-id='a84c031d' mangled-name='BMP_CONTAINER_DIB_is_1' visibility='default' elf-symbol-id='BMP_CONTAINER_DIB_is_1'/>
    <var-decl name='BMP_CONTAINER_ICO_is_2' type-id='a84c031d' mangled-name='BMP_CONTAINER_ICO_is_2' visibility='default' elf-symbol-id='BMP_CONTAINER_ICO_is_2'/>
    <var-decl name='BMP_CONTAINER_CUR_is_3' type-id='a84c031d' mangled-name='BMP_CONTAINER_CUR_is_3' visibility='default' elf-symbol-id='BMP_CONTAINER_CUR_is_3'/>
    <var-decl name='BMP_CONTAINER_OS2_ARRAY_is_4' type-id='a84c031d' mangled-name='BMP_CONTAINER_OS2_ARRAY_is_4' visibility='default' elf-symbol-id='BMP_CONTAINER_OS2_ARRAY_is_4'/>
    <var-decl name='BMP_CONTAINER_OS2_ICON_is_5' type-id='a84c031d' mangled-name='BMP_CONTAINER_OS2_ICON_is_5' visibility='default' elf-symbol-id='BMP_CONTAINER_OS2_ICON_is_5'/>
    <var-decl name='BMP_CONTAINER_OS2_POINTER_is_6' type-id='a84c031d' mangled-name='BMP_CONTAINER_OS2_POINTER_is_6' visibility='default' elf-symbol-id='BMP_CONTAINER_OS2_POINTER_is_6'/>
    <var-decl name='BMP_CONTAINER_OS2_COLOR_ICON_is_7' type-id='a84c031d' mangled-name='BMP_CONTAINER_OS2_COLOR_ICON_is_7' visibility='default' elf-symbol-id='BMP_CONTAINER_OS2_COLOR_ICON_is_7'/>
    <var-decl name='BMP_CONTAINER_OS2_COLOR_POINTER_is_8' type-id='a84c031d' mangled-name='BMP_CONTAINER_OS2_COLOR_POINTER_is_8' visibility='default' elf-symbol-id='BMP_CONTAINER_OS2_COLOR_POINTER_is_8'/>
    <var-decl name='BMP_CONTAINER_PNG_is_9' type-id='a84c031d' mangled-name='BMP_CONTAINER_PNG_is_9' visibility='default' elf-symbol-id='BMP_CONTAINER_PNG_is_9'/>
    <var-decl name='BMP_CONTAINER_JPEG_is_10' type-id='a84c031d' mangled-name='BMP_CONTAINER_JPEG_is_10' visibility='default' elf-symbol-id='BMP_CONTAINER_JPEG_is_10'/>
    <var-decl name='BMP_CONTAINER_ANI_is_11' type-id='a84c031d' mangled-name='BMP_CONTAINER_ANI_is_11' visibility='default' elf-symbol-id='BMP_CONTAINER_ANI_is_11'/>
    <var-decl name='BMP_CONTAINER_PE_is_12' type-id='a84c031d' mangled-name='BMP_CONTAINER_PE_is_12' visibility='default' elf-symbol-id='BMP_CONTAINER_PE_is_12'/>
    <var-decl name='BMP_CONTAINER_RES_is_13' type-id='a84c031d' mangled-name='BMP_CONTAINER_RES_is_13' visibility='default' elf-symbol-id='BMP_CONTAINER_RES_is_13'/>
    <var-decl name='BMP_CONTAINER_NE_is_14' type-id='a84c031d' mangled-name='BMP_CONTAINER_NE_is_14' visibility='default' elf-symbol-id='BMP_CONTAINER_NE_is_14'/>
    <var-decl name='BMP_CONTAINER_DDB_is_15' type-id='a84c031d' mangled-name='BMP_CONTAINER_DDB_is_15' visibility='default' elf-symbol-id='BMP_CONTAINER_DDB_is_15'/>
    <var-decl name='BMP_CONTAINER_WMF_is_16' type-id='a84c031d' mangled-name='BMP_CONTAINER_WMF_is_16' visibility='default' elf-symbol-id='BMP_CONTAINER_WMF_is_16'/>
    <var-decl name='BMP_CONTAINER_EMF_is_17' type-id='a84c031d' mangled-name='BMP_CONTAINER_EMF_is_17' visibility='default' elf-symbol-id='BMP_CONTAINER_EMF_is_17'/>
    <var-decl name='BMP_COMPRESSION_NONE_is_0' type-id='a84c031d' mangled-name='BMP_COMPRESSION_NONE_is_0' visibility='default' elf-symbol-id='BMP_COMPRESSION_NONE_is_0'/>
    <var-decl name='BMP_COMPRESSION_RLE_is_1' type-id='a84c031d' mangled-name='BMP_COMPRESSION_RLE_is_1' visibility='default' elf-symbol-id='BMP_COMPRESSION_RLE_is_1'/>
    <var-decl name='BMP_COMPRESSION_HUFFMAN_is_2' type-id='a84c031d' mangled-name='BMP_COMPRESSION_HUFFMAN_is_2' visibility='default' elf-symbol-id='BMP_COMPRESSION_HUFFMAN_is_2'/>
    <var-decl name='BMP_COMPRESSION_PNG_is_3' type-id='a84c031d' mangled-name='BMP_COMPRESSION_PNG_is_3' visibility='default' elf-symbol-id='BMP_COMPRESSION_PNG_is_3'/>
    <var-decl name='BMP_COMPRESSION_JPEG_is_4' type-id='a84c031d' mangled-name='BMP_COMPRESSION_JPEG_is_4' visibility='default' elf-symbol-id='BMP_COMPRESSION_JPEG_is_4'/>
    <var-decl name='BMP_HEADER_CORE_is_1' type-id='a84c031d' mangled-name='BMP_HEADER_CORE_is_1' visibility='default' elf-symbol-id='BMP_HEADER_CORE_is_1'/>
    <var-decl name='BMP_HEADER_OS2_is_2' type-id='a84c031d' mangled-name='BMP_HEADER_OS2_is_2' visibility='default' elf-symbol-id='BMP_HEADER_OS2_is_2'/>
    <var-decl name='BMP_HEADER_INFO_is_3' type-id='a84c031d' mangled-name='BMP_HEADER_INFO_is_3' visibility='default' elf-symbol-id='BMP_HEADER_INFO_is_3'/>
    <var-decl name='BMP_HEADER_V2_is_4' type-id='a84c031d' mangled-name='BMP_HEADER_V2_is_4' visibility='default' elf-symbol-id='BMP_HEADER_V2_is_4'/>
    <var-decl name='BMP_HEADER_V3_is_5' type-id='a84c031d' mangled-name='BMP_HEADER_V3_is_5' visibility='default' elf-symbol-id='BMP_HEADER_V3_is_5'/>
    <var-decl name='BMP_HEADER_V4_is_6' type-id='a84c031d' mangled-name='BMP_HEADER_V4_is_6' visibility='default' elf-symbol-id='BMP_HEADER_V4_is_6'/>
    <var-decl name='BMP_HEADER_V5_is_7' type-id='a84c031d' mangled-name='BMP_HEADER_V5_is_7' visibility='default' elf-symbol-id='BMP_HEADER_V5_is_7'/>
    <var-decl name='BMP_RENDERING_SATURATION_is_1' type-id='a84c031d' mangled-name='BMP_RENDERING_SATURATION_is_1' visibility='default' elf-symbol-id='BMP_RENDERING_SATURATION_is_1'/>
    <var-decl name='BMP_RENDERING_RELATIVE_is_2' type-id='a84c031d' mangled-name='BMP_RENDERING_RELATIVE_is_2' visibility='default' elf-symbol-id='BMP_RENDERING_RELATIVE_is_2'/>
    <var-decl name='BMP_RENDERING_PERCEPTUAL_is_4' type-id='a84c031d' mangled-name='BMP_RENDERING_PERCEPTUAL_is_4' visibility='default' elf-symbol-id='BMP_RENDERING_PERCEPTUAL_is_4'/>
    <var-decl name='BMP_RENDERING_ABSOLUTE_is_8' type-id='a84c031d' mangled-name='BMP_RENDERING_ABSOLUTE_is_8' visibility='default' elf-symbol-id='BMP_RENDERING_ABSOLUTE_is_8'/>
    <var-decl name='BMP_COLOR_SPACE_UNSPECIFIED_is_0' type-id='a84c031d' mangled-name='BMP_COLOR_SPACE_UNSPECIFIED_is_0' visibility='default' elf-symbol-id='BMP_COLOR_SPACE_UNSPECIFIED_is_0'/>
    <var-decl name='BMP_COLOR_SPACE_SRGB_is_1' type-id='a84c031d' mangled-name='BMP_COLOR_SPACE_SRGB_is_1' visibility='default' elf-symbol-id='BMP_COLOR_SPACE_SRGB_is_1'/>
    <var-decl name='BMP_COLOR_SPACE_WINDOWS_is_2' type-id='a84c031d' mangled-name='BMP_COLOR_SPACE_WINDOWS_is_2' visibility='default' elf-symbol-id='BMP_COLOR_SPACE_WINDOWS_is_2'/>
    <var-decl name='BMP_COLOR_SPACE_CALIBRATED_is_3' type-id='a84c031d' mangled-name='BMP_COLOR_SPACE_CALIBRATED_is_3' visibility='default' elf-symbol-id='BMP_COLOR_SPACE_CALIBRATED_is_3'/>
    <var-decl name='BMP_COLOR_SPACE_PROFILE_is_4' type-id='a84c031d' mangled-name='BMP_COLOR_SPACE_PROFILE_is_4' visibility='default' elf-symbol-id='BMP_COLOR_SPACE_PROFILE_is_4'/>
    <var-decl name='BMP_COLOR_SPACE_LINKED_is_5' type-id='a84c031d' mangled-name='BMP_COLOR_SPACE_LINKED_is_5' visibility='default' elf-symbol-id='BMP_COLOR_SPACE_LINKED_is_5'/>
    <var-decl name='BMP_PLANE_PIXELS_is_0' type-id='a84c031d' mangled-name='BMP_PLANE_PIXELS_is_0' visibility='default' elf-symbol-id='BMP_PLANE_PIXELS_is_0'/>
    <var-decl name='BMP_PLANE_AND_is_1' type-id='a84c031d' mangled-name='BMP_PLANE_AND_is_1' visibility='default' elf-symbol-id='BMP_PLANE_AND_is_1'/>
    <var-decl name='BMP_PLANE_INVERT_is_2' type-id='a84c031d' mangled-name='BMP_PLANE_INVERT_is_2' visibility='default' elf-symbol-id='BMP_PLANE_INVERT_is_2'/>
    <var-decl name='BMP_WARNING_FILE_SIZE_is_1' type-id='a84c031d' mangled-name='BMP_WARNING_FILE_SIZE_is_1' visibility='default' elf-symbol-id='BMP_WARNING_FILE_SIZE_is_1'/>
    <var-decl name='BMP_WARNING_RESERVED_is_2' type-id='a84c031d' mangled-name='BMP_WARNING_RESERVED_is_2' visibility='default' elf-symbol-id='BMP_WARNING_RESERVED_is_2'/>
    <var-decl name='BMP_WARNING_PLANES_is_3' type-id='a84c031d' mangled-name='BMP_WARNING_PLANES_is_3' visibility='default' elf-symbol-id='BMP_WARNING_PLANES_is_3'/>
    <var-decl name='BMP_WARNING_IMAGE_SIZE_is_4' type-id='a84c031d' mangled-name='BMP_WARNING_IMAGE_SIZE_is_4' visibility='default' elf-symbol-id='BMP_WARNING_IMAGE_SIZE_is_4'/>
    <var-decl name='BMP_WARNING_PIXEL_OFFSET_is_5' type-id='a84c031d' mangled-name='BMP_WARNING_PIXEL_OFFSET_is_5' visibility='default' elf-symbol-id='BMP_WARNING_PIXEL_OFFSET_is_5'/>
    <var-decl name='BMP_WARNING_TABLE_SHORT_is_6' type-id='a84c031d' mangled-name='BMP_WARNING_TABLE_SHORT_is_6' visibility='default' elf-symbol-id='BMP_WARNING_TABLE_SHORT_is_6'/>
    <var-decl name='BMP_WARNING_TABLE_MISSING_is_7' type-id='a84c031d' mangled-name='BMP_WARNING_TABLE_MISSING_is_7' visibility='default' elf-symbol-id='BMP_WARNING_TABLE_MISSING_is_7'/>
    <var-decl name='BMP_WARNING_TABLE_OVERSIZED_is_8' type-id='a84c031d' mangled-name='BMP_WARNING_TABLE_OVERSIZED_is_8' visibility='default' elf-symbol-id='BMP_WARNING_TABLE_OVERSIZED_is_8'/>
    <var-decl name='BMP_WARNING_INDEX_PAST_TABLE_is_9' type-id='a84c031d' mangled-name='BMP_WARNING_INDEX_PAST_TABLE_is_9' visibility='default' elf-symbol-id='BMP_WARNING_INDEX_PAST_TABLE_is_9'/>
    <var-decl name='BMP_WARNING_MASKS_ZERO_is_10' type-id='a84c031d' mangled-name='BMP_WARNING_MASKS_ZERO_is_10' visibility='default' elf-symbol-id='BMP_WARNING_MASKS_ZERO_is_10'/>
    <var-decl name='BMP_WARNING_MASK_OUT_OF_RANGE_is_11' type-id='a84c031d' mangled-name='BMP_WARNING_MASK_OUT_OF_RANGE_is_11' visibility='default' elf-symbol-id='BMP_WARNING_MASK_OUT_OF_RANGE_is_11'/>
    <var-decl name='BMP_WARNING_ROWS_UNPADDED_is_12' type-id='a84c031d' mangled-name='BMP_WARNING_ROWS_UNPADDED_is_12' visibility='default' elf-symbol-id='BMP_WARNING_ROWS_UNPADDED_is_12'/>
    <var-decl name='BMP_WARNING_LAST_ROW_UNPADDED_is_13' type-id='a84c031d' mangled-name='BMP_WARNING_LAST_ROW_UNPADDED_is_13' visibility='default' elf-symbol-id='BMP_WARNING_LAST_ROW_UNPADDED_is_13'/>
    <var-decl name='BMP_WARNING_RLE_OVERRUN_is_14' type-id='a84c031d' mangled-name='BMP_WARNING_RLE_OVERRUN_is_14' visibility='default' elf-symbol-id='BMP_WARNING_RLE_OVERRUN_is_14'/>
    <var-decl name='BMP_WARNING_RLE_END_MISSING_is_15' type-id='a84c031d' mangled-name='BMP_WARNING_RLE_END_MISSING_is_15' visibility='default' elf-symbol-id='BMP_WARNING_RLE_END_MISSING_is_15'/>
    <var-decl name='BMP_WARNING_COMPRESSED_TOP_DOWN_is_16' type-id='a84c031d' mangled-name='BMP_WARNING_COMPRESSED_TOP_DOWN_is_16' visibility='default' elf-symbol-id='BMP_WARNING_COMPRESSED_TOP_DOWN_is_16'/>
    <var-decl name='BMP_WARNING_PROFILE_OUTSIDE_is_17' type-id='a84c031d' mangled-name='BMP_WARNING_PROFILE_OUTSIDE_is_17' visibility='default' elf-symbol-id='BMP_WARNING_PROFILE_OUTSIDE_is_17'/>
    <var-decl name='BMP_WARNING_EMBEDDED_MISMATCH_is_18' type-id='a84c031d' mangled-name='BMP_WARNING_EMBEDDED_MISMATCH_is_18' visibility='default' elf-symbol-id='BMP_WARNING_EMBEDDED_MISMATCH_is_18'/>
    <var-decl name='BMP_WARNING_TRUNCATED_is_19' type-id='a84c031d' mangled-name='BMP_WARNING_TRUNCATED_is_19' visibility='default' elf-symbol-id='BMP_WARNING_TRUNCATED_is_19'/>
    <var-decl name='BMP_WARNING_DIRECTORY_MISMATCH_is_20' type-id='a84c031d' mangled-name='BMP_WARNING_DIRECTORY_MISMATCH_is_20' visibility='default' elf-symbol-id='BMP_WARNING_DIRECTORY_MISMATCH_is_20'/>
    <var-decl name='BMP_WARNING_ICON_MASK_MISSING_is_21' type-id='a84c031d' mangled-name='BMP_WARNING_ICON_MASK_MISSING_is_21' visibility='default' elf-symbol-id='BMP_WARNING_ICON_MASK_MISSING_is_21'/>
    <var-decl name='BMP_WARNING_ARRAY_CHAIN_is_22' type-id='a84c031d' mangled-name='BMP_WARNING_ARRAY_CHAIN_is_22' visibility='default' elf-symbol-id='BMP_WARNING_ARRAY_CHAIN_is_22'/>
    <var-decl name='BMP_WARNING_ALPHA_ALL_ZERO_is_23' type-id='a84c031d' mangled-name='BMP_WARNING_ALPHA_ALL_ZERO_is_23' visibility='default' elf-symbol-id='BMP_WARNING_ALPHA_ALL_ZERO_is_23'/>
    <var-decl name='BMP_WARNING_SKIPPED_PIXELS_is_24' type-id='a84c031d' mangled-name='BMP_WARNING_SKIPPED_PIXELS_is_24' visibility='default' elf-symbol-id='BMP_WARNING_SKIPPED_PIXELS_is_24'/>
    <var-decl name='BMP_WARNING_GAP_is_25' type-id='a84c031d' mangled-name='BMP_WARNING_GAP_is_25' visibility='default' elf-symbol-id='BMP_WARNING_GAP_is_25'/>
    <var-decl name='BMP_WARNING_REPEATED_MASKS_is_26' type-id='a84c031d' mangled-name='BMP_WARNING_REPEATED_MASKS_is_26' visibility='default' elf-symbol-id='BMP_WARNING_REPEATED_MASKS_is_26'/>
    <var-decl name='BMP_WARNING_LINKED_PROFILE_is_27' type-id='a84c031d' mangled-name='BMP_WARNING_LINKED_PROFILE_is_27' visibility='default' elf-symbol-id='BMP_WARNING_LINKED_PROFILE_is_27'/>
    <var-decl name='BMP_WARNING_HEADER_CUT_is_28' type-id='a84c031d' mangled-name='BMP_WARNING_HEADER_CUT_is_28' visibility='default' elf-symbol-id='BMP_WARNING_HEADER_CUT_is_28'/>
    <var-decl name='BMP_WARNING_RLE_DEPTH_is_29' type-id='a84c031d' mangled-name='BMP_WARNING_RLE_DEPTH_is_29' visibility='default' elf-symbol-id='BMP_WARNING_RLE_DEPTH_is_29'/>
    <var-decl name='BMP_WARNING_WRAPPED_is_30' type-id='a84c031d' mangled-name='BMP_WARNING_WRAPPED_is_30' visibility='default' elf-symbol-id='BMP_WARNING_WRAPPED_is_30'/>
    <var-decl name='BMP_WARNING_ENTRY_IS_FILE_is_31' type-id='a84c031d' mangled-name='BMP_WARNING_ENTRY_IS_FILE_is_31' visibility='default' elf-symbol-id='BMP_WARNING_ENTRY_IS_FILE_is_31'/>
    <var-decl name='BMP_WARNING_HEIGHT_NOT_DOUBLED_is_32' type-id='a84c031d' mangled-name='BMP_WARNING_HEIGHT_NOT_DOUBLED_is_32' visibility='default' elf-symbol-id='BMP_WARNING_HEIGHT_NOT_DOUBLED_is_32'/>
    <var-decl name='BMP_WARNING_SIZE_ROUNDED_is_33' type-id='a84c031d' mangled-name='BMP_WARNING_SIZE_ROUNDED_is_33' visibility='default' elf-symbol-id='BMP_WARNING_SIZE_ROUNDED_is_33'/>
    <var-decl name='BMP_WARNING_ROOM_FOR_MASKS_is_34' type-id='a84c031d' mangled-name='BMP_WARNING_ROOM_FOR_MASKS_is_34' visibility='default' elf-symbol-id='BMP_WARNING_ROOM_FOR_MASKS_is_34'/>
    <var-decl name='BMP_WARNING_SPARE_BYTE_VARIES_is_35' type-id='a84c031d' mangled-name='BMP_WARNING_SPARE_BYTE_VARIES_is_35' visibility='default' elf-symbol-id='BMP_WARNING_SPARE_BYTE_VARIES_is_35'/>
    <var-decl name='BMP_WARNING_CHUNK_SIZE_is_36' type-id='a84c031d' mangled-name='BMP_WARNING_CHUNK_SIZE_is_36' visibility='default' elf-symbol-id='BMP_WARNING_CHUNK_SIZE_is_36'/>
    <var-decl name='BMP_WARNING_CHUNK_UNPADDED_is_37' type-id='a84c031d' mangled-name='BMP_WARNING_CHUNK_UNPADDED_is_37' visibility='default' elf-symbol-id='BMP_WARNING_CHUNK_UNPADDED_is_37'/>
    <var-decl name='BMP_WARNING_ANIMATION_HEADER_is_38' type-id='a84c031d' mangled-name='BMP_WARNING_ANIMATION_HEADER_is_38' visibility='default' elf-symbol-id='BMP_WARNING_ANIMATION_HEADER_is_38'/>
    <var-decl name='BMP_WARNING_ANIMATION_STEPS_is_39' type-id='a84c031d' mangled-name='BMP_WARNING_ANIMATION_STEPS_is_39' visibility='default' elf-symbol-id='BMP_WARNING_ANIMATION_STEPS_is_39'/>
    <var-decl name='BMP_WARNING_RESOURCE_DIRECTORY_is_40' type-id='a84c031d' mangled-name='BMP_WARNING_RESOURCE_DIRECTORY_is_40' visibility='default' elf-symbol-id='BMP_WARNING_RESOURCE_DIRECTORY_is_40'/>
    <var-decl name='BMP_WARNING_FRAMES_MISSING_is_41' type-id='a84c031d' mangled-name='BMP_WARNING_FRAMES_MISSING_is_41' visibility='default' elf-symbol-id='BMP_WARNING_FRAMES_MISSING_is_41'/>
    <var-decl name='BMP_WARNING_EMBEDDED_DAMAGED_is_42' type-id='a84c031d' mangled-name='BMP_WARNING_EMBEDDED_DAMAGED_is_42' visibility='default' elf-symbol-id='BMP_WARNING_EMBEDDED_DAMAGED_is_42'/>
    <var-decl name='BMP_WARNING_PROFILE_DAMAGED_is_43' type-id='a84c031d' mangled-name='BMP_WARNING_PROFILE_DAMAGED_is_43' visibility='default' elf-symbol-id='BMP_WARNING_PROFILE_DAMAGED_is_43'/>
    <var-decl name='BMP_WARNING_COLORS_UNREAD_is_44' type-id='a84c031d' mangled-name='BMP_WARNING_COLORS_UNREAD_is_44' visibility='default' elf-symbol-id='BMP_WARNING_COLORS_UNREAD_is_44'/>
    <var-decl name='BMP_WARNING_HEIGHT_MISSING_is_45' type-id='a84c031d' mangled-name='BMP_WARNING_HEIGHT_MISSING_is_45' visibility='default' elf-symbol-id='BMP_WARNING_HEIGHT_MISSING_is_45'/>
    <var-decl name='BMP_WARNING_DRAWING_is_46' type-id='a84c031d' mangled-name='BMP_WARNING_DRAWING_is_46' visibility='default' elf-symbol-id='BMP_WARNING_DRAWING_is_46'/>
    <var-decl name='BMP_WARNING_METAFILE_RECORDS_is_47' type-id='a84c031d' mangled-name='BMP_WARNING_METAFILE_RECORDS_is_47' visibility='default' elf-symbol-id='BMP_WARNING_METAFILE_RECORDS_is_47'/>
    <var-decl name='BMP_WARNING_PACKED_is_48' type-id='a84c031d' mangled-name='BMP_WARNING_PACKED_is_48' visibility='default' elf-symbol-id='BMP_WARNING_PACKED_is_48'/>
    <var-decl name='BMP_WARNING_TEXT_MODE_is_49' type-id='a84c031d' mangled-name='BMP_WARNING_TEXT_MODE_is_49' visibility='default' elf-symbol-id='BMP_WARNING_TEXT_MODE_is_49'/>
    <var-decl name='BMP_WARNING_HEADER_PADDED_is_50' type-id='a84c031d' mangled-name='BMP_WARNING_HEADER_PADDED_is_50' visibility='default' elf-symbol-id='BMP_WARNING_HEADER_PADDED_is_50'/>
    <var-decl name='BMP_WARNING_OFFSET_TOO_LARGE_is_51' type-id='a84c031d' mangled-name='BMP_WARNING_OFFSET_TOO_LARGE_is_51' visibility='default' elf-symbol-id='BMP_WARNING_OFFSET_TOO_LARGE_is_51'/>
    <var-decl name='BMP_WARNING_LEFT_OVER_is_52' type-id='a84c031d' mangled-name='BMP_WARNING_LEFT_OVER_is_52' visibility='default' elf-symbol-id='BMP_WARNING_LEFT_OVER_is_52'/>
    <var-decl name='BMP_WARNING_ROWS_LONGER_is_53' type-id='a84c031d' mangled-name='BMP_WARNING_ROWS_LONGER_is_53' visibility='default' elf-symbol-id='BMP_WARNING_ROWS_LONGER_is_53'/>
    <var-decl name='BMP_WARNING_BYTES_MISSING_is_54' type-id='a84c031d' mangled-name='BMP_WARNING_BYTES_MISSING_is_54' visibility='default' elf-symbol-id='BMP_WARNING_BYTES_MISSING_is_54'/>
    <var-decl name='BMP_LOSS_PRECISION_is_1' type-id='a84c031d' mangled-name='BMP_LOSS_PRECISION_is_1' visibility='default' elf-symbol-id='BMP_LOSS_PRECISION_is_1'/>
    <var-decl name='BMP_LOSS_TABLE_is_2' type-id='a84c031d' mangled-name='BMP_LOSS_TABLE_is_2' visibility='default' elf-symbol-id='BMP_LOSS_TABLE_is_2'/>
    <var-decl name='BMP_LOSS_INKS_is_4' type-id='a84c031d' mangled-name='BMP_LOSS_INKS_is_4' visibility='default' elf-symbol-id='BMP_LOSS_INKS_is_4'/>
    <var-decl name='BMP_LOSS_COLOR_SPACE_is_8' type-id='a84c031d' mangled-name='BMP_LOSS_COLOR_SPACE_is_8' visibility='default' elf-symbol-id='BMP_LOSS_COLOR_SPACE_is_8'/>
    <var-decl name='BMP_LOSS_UNAPPLIED_COLOR_SPACE_is_16' type-id='a84c031d' mangled-name='BMP_LOSS_UNAPPLIED_COLOR_SPACE_is_16' visibility='default' elf-symbol-id='BMP_LOSS_UNAPPLIED_COLOR_SPACE_is_16'/>
    <var-decl name='BMP_LOSS_RESOLUTION_is_32' type-id='a84c031d' mangled-name='BMP_LOSS_RESOLUTION_is_32' visibility='default' elf-symbol-id='BMP_LOSS_RESOLUTION_is_32'/>
    <var-decl name='BMP_LOSS_HOTSPOT_is_64' type-id='a84c031d' mangled-name='BMP_LOSS_HOTSPOT_is_64' visibility='default' elf-symbol-id='BMP_LOSS_HOTSPOT_is_64'/>
    <var-decl name='BMP_ENCODE_QUANTIZE_is_1' type-id='a84c031d' mangled-name='BMP_ENCODE_QUANTIZE_is_1' visibility='default' elf-symbol-id='BMP_ENCODE_QUANTIZE_is_1'/>
    <var-decl name='BMP_ENCODE_DITHER_is_2' type-id='a84c031d' mangled-name='BMP_ENCODE_DITHER_is_2' visibility='default' elf-symbol-id='BMP_ENCODE_DITHER_is_2'/>
    <var-decl name='BMP_ENCODE_DROP_ALPHA_is_4' type-id='a84c031d' mangled-name='BMP_ENCODE_DROP_ALPHA_is_4' visibility='default' elf-symbol-id='BMP_ENCODE_DROP_ALPHA_is_4'/>
    <var-decl name='BMP_ENCODE_SKIP_TRANSPARENT_is_8' type-id='a84c031d' mangled-name='BMP_ENCODE_SKIP_TRANSPARENT_is_8' visibility='default' elf-symbol-id='BMP_ENCODE_SKIP_TRANSPARENT_is_8'/>
    <var-decl name='BMP_ENCODE_CMYK_is_16' type-id='a84c031d' mangled-name='BMP_ENCODE_CMYK_is_16' visibility='default' elf-symbol-id='BMP_ENCODE_CMYK_is_16'/>
    <var-decl name='BMP_TARGET_BMP_is_0' type-id='a84c031d' mangled-name='BMP_TARGET_BMP_is_0' visibility='default' elf-symbol-id='BMP_TARGET_BMP_is_0'/>
    <var-decl name='BMP_TARGET_DIB_is_1' type-id='a84c031d' mangled-name='BMP_TARGET_DIB_is_1' visibility='default' elf-symbol-id='BMP_TARGET_DIB_is_1'/>
    <var-decl name='BMP_TARGET_CF_DIB_is_2' type-id='a84c031d' mangled-name='BMP_TARGET_CF_DIB_is_2' visibility='default' elf-symbol-id='BMP_TARGET_CF_DIB_is_2'/>
    <var-decl name='BMP_TARGET_CF_DIBV5_is_3' type-id='a84c031d' mangled-name='BMP_TARGET_CF_DIBV5_is_3' visibility='default' elf-symbol-id='BMP_TARGET_CF_DIBV5_is_3'/>
    <var-decl name='BMP_TARGET_PNG_is_4' type-id='a84c031d' mangled-name='BMP_TARGET_PNG_is_4' visibility='default' elf-symbol-id='BMP_TARGET_PNG_is_4'/>
    <var-decl name='BMP_TARGET_EMF_is_5' type-id='a84c031d' mangled-name='BMP_TARGET_EMF_is_5' visibility='default' elf-symbol-id='BMP_TARGET_EMF_is_5'/>
    <var-decl name='BMP_TARGET_WMF_is_6' type-id='a84c031d' mangled-name='BMP_TARGET_WMF_is_6' visibility='default' elf-symbol-id='BMP_TARGET_WMF_is_6'/>
    <var-decl name='BMP_TARGET_PLAIN_WMF_is_7' type-id='a84c031d' mangled-name='BMP_TARGET_PLAIN_WMF_is_7' visibility='default' elf-symbol-id='BMP_TARGET_PLAIN_WMF_is_7'/>
    <var-decl name='BMP_EFFORT_FAST_is_0' type-id='a84c031d' mangled-name='BMP_EFFORT_FAST_is_0' visibility='default' elf-symbol-id='BMP_EFFORT_FAST_is_0'/>
    <var-decl name='BMP_EFFORT_SMALLEST_is_1' type-id='a84c031d' mangled-name='BMP_EFFORT_SMALLEST_is_1' visibility='default' elf-symbol-id='BMP_EFFORT_SMALLEST_is_1'/>
    <var-decl name='BMP_DITHER_DIFFUSION_is_0' type-id='a84c031d' mangled-name='BMP_DITHER_DIFFUSION_is_0' visibility='default' elf-symbol-id='BMP_DITHER_DIFFUSION_is_0'/>
    <var-decl name='BMP_DITHER_ORDERED_is_1' type-id='a84c031d' mangled-name='BMP_DITHER_ORDERED_is_1' visibility='default' elf-symbol-id='BMP_DITHER_ORDERED_is_1'/>
    <var-decl name='BMP_ALPHA_STORAGE_DECLARED_is_0' type-id='a84c031d' mangled-name='BMP_ALPHA_STORAGE_DECLARED_is_0' visibility='default' elf-symbol-id='BMP_ALPHA_STORAGE_DECLARED_is_0'/>
    <var-decl name='BMP_ALPHA_STORAGE_UNDECLARED_is_1' type-id='a84c031d' mangled-name='BMP_ALPHA_STORAGE_UNDECLARED_is_1' visibility='default' elf-symbol-id='BMP_ALPHA_STORAGE_UNDECLARED_is_1'/>
    <var-decl name='BMP_ALPHA_STORAGE_UNDECLARED_PREMULTIPLIED_is_2' type-id='a84c031d' mangled-name='BMP_ALPHA_STORAGE_UNDECLARED_PREMULTIPLIED_is_2' visibility='default' elf-symbol-id='BMP_ALPHA_STORAGE_UNDECLARED_PREMULTIPLIED_is_2'/>
    <var-decl name='BMP_COMPRESSION_BY_SIZE_is_255' type-id='a84c031d' mangled-name='BMP_COMPRESSION_BY_SIZE_is_255' visibility='default' elf-symbol-id='BMP_COMPRESSION_BY_SIZE_is_255'/>
    <var-decl name='BMP_ICON_ICO_is_0' type-id='a84c031d' mangled-name='BMP_ICON_ICO_is_0' visibility='default' elf-symbol-id='BMP_ICON_ICO_is_0'/>
    <var-decl name='BMP_ICON_CUR_is_1' type-id='a84c031d' mangled-name='BMP_ICON_CUR_is_1' visibility='default' elf-symbol-id='BMP_ICON_CUR_is_1'/>
    <var-decl name='BMP_ICON_OS2_ICON_is_2' type-id='a84c031d' mangled-name='BMP_ICON_OS2_ICON_is_2' visibility='default' elf-symbol-id='BMP_ICON_OS2_ICON_is_2'/>
    <var-decl name='BMP_ICON_OS2_POINTER_is_3' type-id='a84c031d' mangled-name='BMP_ICON_OS2_POINTER_is_3' visibility='default' elf-symbol-id='BMP_ICON_OS2_POINTER_is_3'/>
    <var-decl name='BMP_ICON_OS2_COLOR_ICON_is_4' type-id='a84c031d' mangled-name='BMP_ICON_OS2_COLOR_ICON_is_4' visibility='default' elf-symbol-id='BMP_ICON_OS2_COLOR_ICON_is_4'/>
    <var-decl name='BMP_ICON_OS2_COLOR_POINTER_is_5' type-id='a84c031d' mangled-name='BMP_ICON_OS2_COLOR_POINTER_is_5' visibility='default' elf-symbol-id='BMP_ICON_OS2_COLOR_POINTER_is_5'/>
    <var-decl name='BMP_ICON_OS2_BITMAP_is_6' type-id='a84c031d' mangled-name='BMP_ICON_OS2_BITMAP_is_6' visibility='default' elf-symbol-id='BMP_ICON_OS2_BITMAP_is_6'/>
    <var-decl name='BMP_RESOURCE_BITMAP_is_2' type-id='a84c031d' mangled-name='BMP_RESOURCE_BITMAP_is_2' visibility='default' elf-symbol-id='BMP_RESOURCE_BITMAP_is_2'/>
    <var-decl name='BMP_RESOURCE_CURSOR_is_12' type-id='a84c031d' mangled-name='BMP_RESOURCE_CURSOR_is_12' visibility='default' elf-symbol-id='BMP_RESOURCE_CURSOR_is_12'/>
    <var-decl name='BMP_RESOURCE_ICON_is_14' type-id='a84c031d' mangled-name='BMP_RESOURCE_ICON_is_14' visibility='default' elf-symbol-id='BMP_RESOURCE_ICON_is_14'/>
    <var-decl name='BMP_RESOURCE_ANIMATED_CURSOR_is_21' type-id='a84c031d' mangled-name='BMP_RESOURCE_ANIMATED_CURSOR_is_21' visibility='default' elf-symbol-id='BMP_RESOURCE_ANIMATED_CURSOR_is_21'/>
    <var-decl name='BMP_RESOURCE_ANIMATED_ICON_is_22' type-id='a84c031d' mangled-name='BMP_RESOURCE_ANIMATED_ICON_is_22' visibility='default' elf-symbol-id='BMP_RESOURCE_ANIMATED_ICON_is_22'/>
    <var-decl name='BMP_SECTION_FILE_HEADER_is_0' type-id='a84c031d' mangled-name='BMP_SECTION_FILE_HEADER_is_0' visibility='default' elf-symbol-id='BMP_SECTION_FILE_HEADER_is_0'/>
    <var-decl name='BMP_SECTION_ARRAY_HEADER_is_1' type-id='a84c031d' mangled-name='BMP_SECTION_ARRAY_HEADER_is_1' visibility='default' elf-symbol-id='BMP_SECTION_ARRAY_HEADER_is_1'/>
    <var-decl name='BMP_SECTION_ICON_DIRECTORY_is_2' type-id='a84c031d' mangled-name='BMP_SECTION_ICON_DIRECTORY_is_2' visibility='default' elf-symbol-id='BMP_SECTION_ICON_DIRECTORY_is_2'/>
    <var-decl name='BMP_SECTION_ICON_DIRECTORY_ENTRY_is_3' type-id='a84c031d' mangled-name='BMP_SECTION_ICON_DIRECTORY_ENTRY_is_3' visibility='default' elf-symbol-id='BMP_SECTION_ICON_DIRECTORY_ENTRY_is_3'/>
    <var-decl name='BMP_SECTION_INFO_HEADER_is_4' type-id='a84c031d' mangled-name='BMP_SECTION_INFO_HEADER_is_4' visibility='default' elf-symbol-id='BMP_SECTION_INFO_HEADER_is_4'/>
    <var-decl name='BMP_SECTION_MASKS_is_5' type-id='a84c031d' mangled-name='BMP_SECTION_MASKS_is_5' visibility='default' elf-symbol-id='BMP_SECTION_MASKS_is_5'/>
    <var-decl name='BMP_SECTION_COLOR_TABLE_is_6' type-id='a84c031d' mangled-name='BMP_SECTION_COLOR_TABLE_is_6' visibility='default' elf-symbol-id='BMP_SECTION_COLOR_TABLE_is_6'/>
    <var-decl name='BMP_SECTION_PIXELS_is_7' type-id='a84c031d' mangled-name='BMP_SECTION_PIXELS_is_7' visibility='default' elf-symbol-id='BMP_SECTION_PIXELS_is_7'/>
    <var-decl name='BMP_SECTION_ICON_MASK_is_8' type-id='a84c031d' mangled-name='BMP_SECTION_ICON_MASK_is_8' visibility='default' elf-symbol-id='BMP_SECTION_ICON_MASK_is_8'/>
    <var-decl name='BMP_SECTION_PROFILE_is_9' type-id='a84c031d' mangled-name='BMP_SECTION_PROFILE_is_9' visibility='default' elf-symbol-id='BMP_SECTION_PROFILE_is_9'/>
    <var-decl name='BMP_SECTION_OTHER_is_10' type-id='a84c031d' mangled-name='BMP_SECTION_OTHER_is_10' visibility='default' elf-symbol-id='BMP_SECTION_OTHER_is_10'/>
    <var-decl name='BMP_SECTION_CHUNK_HEADER_is_11' type-id='a84c031d' mangled-name='BMP_SECTION_CHUNK_HEADER_is_11' visibility='default' elf-symbol-id='BMP_SECTION_CHUNK_HEADER_is_11'/>
    <var-decl name='BMP_SECTION_ANIMATION_HEADER_is_12' type-id='a84c031d' mangled-name='BMP_SECTION_ANIMATION_HEADER_is_12' visibility='default' elf-symbol-id='BMP_SECTION_ANIMATION_HEADER_is_12'/>
    <function-type size-in-bits='64' id='0760666f'>
      <return type-id='da3aad78'/>
    </function-type>
    <function-type size-in-bits='64' id='b77303be'>
      <return type-id='93308037'/>
    </function-type>
    <function-type size-in-bits='64' id='e316ab1d'>
      <return type-id='a1afdaba'/>
    </function-type>
    <function-type size-in-bits='64' id='11c0a836'>
      <return type-id='55c175bf'/>
    </function-type>
    <function-type size-in-bits='64' id='3a91992c'>
      <parameter type-id='90ece4ec'/>
      <return type-id='a525b0c7'/>
    </function-type>
    <function-type size-in-bits='64' id='b76ed079'>
      <parameter type-id='149c6638'/>
      <return type-id='025a7d20'/>
    </function-type>
    <function-type size-in-bits='64' id='403dbc71'>
      <return type-id='80f4b756'/>
    </function-type>
    <function-type size-in-bits='64' id='3f3313b9'>
      <parameter type-id='e0d1c42d'/>
      <return type-id='80f4b756'/>
    </function-type>
    <function-type size-in-bits='64' id='0d619e54'>
      <parameter type-id='14a613fe'/>
      <return type-id='80f4b756'/>
    </function-type>
    <function-type size-in-bits='64' id='41007b2f'>
      <parameter type-id='eca58e19'/>
      <return type-id='80f4b756'/>
    </function-type>
    <function-type size-in-bits='64' id='8d93e858'>
      <parameter type-id='cebe1cd6'/>
      <return type-id='80f4b756'/>
    </function-type>
    <function-type size-in-bits='64' id='d56511ac'>
      <parameter type-id='4f6df284'/>
      <return type-id='80f4b756'/>
    </function-type>
    <function-type size-in-bits='64' id='aab376b5'>
      <parameter type-id='3ba3eae3'/>
      <return type-id='80f4b756'/>
    </function-type>
    <function-type size-in-bits='64' id='cacf0f16'>
      <parameter type-id='cb1ef5d2'/>
      <return type-id='80f4b756'/>
    </function-type>
    <function-type size-in-bits='64' id='9e7b8883'>
      <parameter type-id='da3aad78'/>
      <parameter type-id='4f6df284'/>
      <parameter type-id='8f92235e'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='ddef021f'>
      <parameter type-id='da3aad78'/>
      <parameter type-id='80f4b756'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='5969e519'>
      <parameter type-id='da3aad78'/>
      <parameter type-id='ae3e8ca6'/>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='78c01427'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='d5f0aaf2'>
      <parameter type-id='da3aad78'/>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='8f92235e'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='7a6278af'>
      <parameter type-id='93308037'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='fb9ef9c3'>
      <parameter type-id='93308037'/>
      <parameter type-id='8dca2bb5'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='71d1e983'>
      <parameter type-id='93308037'/>
      <parameter type-id='1b6593dd'/>
      <parameter type-id='e577687f'/>
      <parameter type-id='78c01427'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='647cd9fd'>
      <parameter type-id='93308037'/>
      <parameter type-id='4244dcdd'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='75bb9be5'>
      <parameter type-id='93308037'/>
      <parameter type-id='f96bf985'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='0b2f686f'>
      <parameter type-id='93308037'/>
      <parameter type-id='8f3e35e3'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='40f89548'>
      <parameter type-id='93308037'/>
      <parameter type-id='80f4b756'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='b060e757'>
      <parameter type-id='93308037'/>
      <parameter type-id='e577687f'/>
      <parameter type-id='78c01427'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='d21d6dd3'>
      <parameter type-id='93308037'/>
      <parameter type-id='9f7200cf'/>
      <parameter type-id='b59d7dce'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='2ff12c9c'>
      <parameter type-id='93308037'/>
      <parameter type-id='18debf31'/>
      <parameter type-id='62d70835'/>
      <parameter type-id='eaa32e2f'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='22216a58'>
      <parameter type-id='93308037'/>
      <parameter type-id='95e97e5e'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='d31743fb'>
      <parameter type-id='93308037'/>
      <parameter type-id='90421557'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='fbb5fb02'>
      <parameter type-id='93308037'/>
      <parameter type-id='ae3e8ca6'/>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='78c01427'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='c1ce6f3d'>
      <parameter type-id='93308037'/>
      <parameter type-id='09da7b6c'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='c1ce6f3e'>
      <parameter type-id='93308037'/>
      <parameter type-id='b59d7dce'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='c1ce6f3f'>
      <parameter type-id='93308037'/>
      <parameter type-id='8f92235e'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='5d34c06f'>
      <parameter type-id='93308037'/>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='974fbf9b'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='147596c3'>
      <parameter type-id='93308037'/>
      <parameter type-id='8f92235e'/>
      <parameter type-id='623852c5'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='145e4349'>
      <parameter type-id='93308037'/>
      <parameter type-id='fc758f32'/>
      <parameter type-id='1578c067'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='681c0b8f'>
      <parameter type-id='93308037'/>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='05bd1f6d'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='c11684db'>
      <parameter type-id='93308037'/>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='f3884cff'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='a7ea400d'>
      <parameter type-id='93308037'/>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='78c01427'/>
      <parameter type-id='78c01427'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='33d77de1'>
      <parameter type-id='93308037'/>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='78c01427'/>
      <parameter type-id='90421557'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='4adff60a'>
      <parameter type-id='93308037'/>
      <parameter type-id='01bbfd92'/>
      <parameter type-id='d8774064'/>
      <parameter type-id='78c01427'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='bdf62c14'>
      <parameter type-id='93308037'/>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='ae3e8ca6'/>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='78c01427'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='f74e0d67'>
      <parameter type-id='93308037'/>
      <parameter type-id='29d651d3'/>
      <parameter type-id='09da7b6c'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='a3330023'>
      <parameter type-id='93308037'/>
      <parameter type-id='01bbfd92'/>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='78c01427'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='e5d370d5'>
      <parameter type-id='93308037'/>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='8f92235e'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='7d063411'>
      <parameter type-id='93308037'/>
      <parameter type-id='8f92235e'/>
      <parameter type-id='8f92235e'/>
      <parameter type-id='8f92235e'/>
      <parameter type-id='8f92235e'/>
      <parameter type-id='01bbfd92'/>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='b59d7dce'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='201c0469'>
      <parameter type-id='93308037'/>
      <parameter type-id='8f92235e'/>
      <parameter type-id='8f92235e'/>
      <parameter type-id='01bbfd92'/>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='b59d7dce'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='3786ab3f'>
      <parameter type-id='93308037'/>
      <parameter type-id='01bbfd92'/>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='90421557'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='94a6c861'>
      <parameter type-id='93308037'/>
      <parameter type-id='01bbfd92'/>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='b59d7dce'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='b78119e1'>
      <parameter type-id='93308037'/>
      <parameter type-id='01bbfd92'/>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='90421557'/>
      <parameter type-id='90421557'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='d2393851'>
      <parameter type-id='93308037'/>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='b59d7dce'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='f128092f'>
      <parameter type-id='93308037'/>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='b59d7dce'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='3591d5e7'>
      <parameter type-id='93308037'/>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='8f92235e'/>
      <parameter type-id='8f92235e'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='104847c6'>
      <parameter type-id='a1afdaba'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='69fe9ce3'>
      <parameter type-id='a1afdaba'/>
      <parameter type-id='80f4b756'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='3a46ffc2'>
      <parameter type-id='a1afdaba'/>
      <parameter type-id='9f7200cf'/>
      <parameter type-id='b59d7dce'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='ae09e595'>
      <parameter type-id='a1afdaba'/>
      <parameter type-id='ae3e8ca6'/>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='78c01427'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='74482480'>
      <parameter type-id='a1afdaba'/>
      <parameter type-id='b509511f'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='bfc8d309'>
      <parameter type-id='a1afdaba'/>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='475d0d72'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='14a116c6'>
      <parameter type-id='a1afdaba'/>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='9da381c4'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='d2923623'>
      <parameter type-id='a1afdaba'/>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='cb785ebf'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='c105bbde'>
      <parameter type-id='a1afdaba'/>
      <parameter type-id='29d651d3'/>
      <parameter type-id='09da7b6c'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='c105bbdf'>
      <parameter type-id='a1afdaba'/>
      <parameter type-id='8f92235e'/>
      <parameter type-id='8f92235e'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='54e584ab'>
      <parameter type-id='55c175bf'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='395a3ca5'>
      <parameter type-id='55c175bf'/>
      <parameter type-id='93308037'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='f7f0f81c'>
      <parameter type-id='55c175bf'/>
      <parameter type-id='46a4c252'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='75a6bbbc'>
      <parameter type-id='55c175bf'/>
      <parameter type-id='80f4b756'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='0e722788'>
      <parameter type-id='55c175bf'/>
      <parameter type-id='1f526493'/>
      <parameter type-id='a6798dcc'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='0de979af'>
      <parameter type-id='55c175bf'/>
      <parameter type-id='9f7200cf'/>
      <parameter type-id='b59d7dce'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='e5b47edb'>
      <parameter type-id='55c175bf'/>
      <parameter type-id='e2d4a8b4'/>
      <parameter type-id='eaa32e2f'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='f768cdf4'>
      <parameter type-id='55c175bf'/>
      <parameter type-id='95e97e5e'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='e685c0df'>
      <parameter type-id='55c175bf'/>
      <parameter type-id='78c01427'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='0aed38af'>
      <parameter type-id='55c175bf'/>
      <parameter type-id='90421557'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='93d80b98'>
      <parameter type-id='55c175bf'/>
      <parameter type-id='d8774064'/>
      <parameter type-id='78c01427'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='8d9cae8e'>
      <parameter type-id='55c175bf'/>
      <parameter type-id='ae3e8ca6'/>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='78c01427'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='b445bc51'>
      <parameter type-id='55c175bf'/>
      <parameter type-id='00228839'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='b445bc52'>
      <parameter type-id='55c175bf'/>
      <parameter type-id='b59d7dce'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='15b918cd'>
      <parameter type-id='55c175bf'/>
      <parameter type-id='98164a4e'/>
      <parameter type-id='9f7200cf'/>
      <parameter type-id='b59d7dce'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='d9d942b3'>
      <parameter type-id='55c175bf'/>
      <parameter type-id='8f92235e'/>
      <parameter type-id='8f92235e'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='8a06efb3'>
      <parameter type-id='55c175bf'/>
      <parameter type-id='8f92235e'/>
      <parameter type-id='8f92235e'/>
      <parameter type-id='01bbfd92'/>
      <parameter type-id='e2d4a8b4'/>
      <parameter type-id='62d70835'/>
      <parameter type-id='eaa32e2f'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='28c116fa'>
      <parameter type-id='55c175bf'/>
      <parameter type-id='8f92235e'/>
      <parameter type-id='8f92235e'/>
      <parameter type-id='01bbfd92'/>
      <parameter type-id='95e97e5e'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='cb68f75b'>
      <parameter type-id='55c175bf'/>
      <parameter type-id='8f92235e'/>
      <parameter type-id='8f92235e'/>
      <parameter type-id='8f92235e'/>
      <parameter type-id='8f92235e'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='9c6dea75'>
      <parameter type-id='55c175bf'/>
      <parameter type-id='8f92235e'/>
      <parameter type-id='8f92235e'/>
      <parameter type-id='01bbfd92'/>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='b59d7dce'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='1187952f'>
      <parameter type-id='55c175bf'/>
      <parameter type-id='8f92235e'/>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='b59d7dce'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='982aa84b'>
      <parameter type-id='55c175bf'/>
      <parameter type-id='00228839'/>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='78c01427'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='f26537bd'>
      <parameter type-id='55c175bf'/>
      <parameter type-id='8f92235e'/>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='b59d7dce'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='3d465aa2'>
      <parameter type-id='a525b0c7'/>
      <parameter type-id='80f4b756'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='65dbd205'>
      <parameter type-id='a525b0c7'/>
      <parameter type-id='9f7200cf'/>
      <parameter type-id='b59d7dce'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='684db245'>
      <parameter type-id='a525b0c7'/>
      <parameter type-id='e2d4a8b4'/>
      <parameter type-id='eaa32e2f'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='c33e2c06'>
      <parameter type-id='a525b0c7'/>
      <parameter type-id='d8774064'/>
      <parameter type-id='78c01427'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='f2995b90'>
      <parameter type-id='a525b0c7'/>
      <parameter type-id='ae3e8ca6'/>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='78c01427'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='3b05cfeb'>
      <parameter type-id='a525b0c7'/>
      <parameter type-id='8f92235e'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='e2227111'>
      <parameter type-id='a525b0c7'/>
      <parameter type-id='8f92235e'/>
      <parameter type-id='8f92235e'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='30c90df3'>
      <parameter type-id='a525b0c7'/>
      <parameter type-id='8f92235e'/>
      <parameter type-id='5d999f1a'/>
      <parameter type-id='8f92235e'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='df186c1f'>
      <parameter type-id='a525b0c7'/>
      <parameter type-id='8f92235e'/>
      <parameter type-id='8f92235e'/>
      <parameter type-id='01bbfd92'/>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='b59d7dce'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='ae95dc83'>
      <parameter type-id='a525b0c7'/>
      <parameter type-id='8f92235e'/>
      <parameter type-id='8f92235e'/>
      <parameter type-id='01bbfd92'/>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='9f7200cf'/>
      <parameter type-id='b59d7dce'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='8931bce5'>
      <parameter type-id='a525b0c7'/>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='b59d7dce'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='a055c81d'>
      <parameter type-id='025a7d20'/>
      <parameter type-id='80f4b756'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='12327da3'>
      <parameter type-id='025a7d20'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='149c6638'/>
      <parameter type-id='149c6638'/>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='b59d7dce'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='de908153'>
      <parameter type-id='025a7d20'/>
      <parameter type-id='ae3e8ca6'/>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='78c01427'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='9b7b2da9'>
      <parameter type-id='025a7d20'/>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='b7bc656c'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='724704de'>
      <parameter type-id='80f4b756'/>
      <parameter type-id='90421557'/>
      <parameter type-id='90421557'/>
      <parameter type-id='90421557'/>
      <parameter type-id='26a90f95'/>
      <parameter type-id='b59d7dce'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='92627eaf'>
      <parameter type-id='80f4b756'/>
      <parameter type-id='01bbfd92'/>
      <parameter type-id='d8774064'/>
      <parameter type-id='90421557'/>
      <parameter type-id='90421557'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='9b0e7103'>
      <parameter type-id='80f4b756'/>
      <parameter type-id='01bbfd92'/>
      <parameter type-id='d8774064'/>
      <parameter type-id='90421557'/>
      <parameter type-id='90421557'/>
      <parameter type-id='26a90f95'/>
      <parameter type-id='b59d7dce'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='a0c174fa'>
      <parameter type-id='80f4b756'/>
      <parameter type-id='8f92235e'/>
      <parameter type-id='8f92235e'/>
      <parameter type-id='01bbfd92'/>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='b59d7dce'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='d4473778'>
      <parameter type-id='80f4b756'/>
      <parameter type-id='8f92235e'/>
      <parameter type-id='8f92235e'/>
      <parameter type-id='01bbfd92'/>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='26a90f95'/>
      <parameter type-id='b59d7dce'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='b9fc80d5'>
      <parameter type-id='9f7200cf'/>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='90421557'/>
      <parameter type-id='90421557'/>
      <parameter type-id='90421557'/>
      <parameter type-id='26a90f95'/>
      <parameter type-id='b59d7dce'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='f26d6516'>
      <parameter type-id='9f7200cf'/>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='01bbfd92'/>
      <parameter type-id='d8774064'/>
      <parameter type-id='90421557'/>
      <parameter type-id='90421557'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='f255e8bc'>
      <parameter type-id='9f7200cf'/>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='01bbfd92'/>
      <parameter type-id='d8774064'/>
      <parameter type-id='90421557'/>
      <parameter type-id='90421557'/>
      <parameter type-id='26a90f95'/>
      <parameter type-id='b59d7dce'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='5a69195c'>
      <parameter type-id='d8774064'/>
      <parameter type-id='78c01427'/>
      <parameter type-id='8f92235e'/>
      <parameter type-id='8f92235e'/>
      <parameter type-id='01bbfd92'/>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='26a90f95'/>
      <parameter type-id='b59d7dce'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='4723d23f'>
      <parameter type-id='8f92235e'/>
      <parameter type-id='8f92235e'/>
      <parameter type-id='01bbfd92'/>
      <parameter type-id='0ca78663'/>
      <parameter type-id='9f7200cf'/>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='1fb21a2f'/>
      <parameter type-id='26a90f95'/>
      <parameter type-id='b59d7dce'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='fe1609b1'>
      <parameter type-id='8f92235e'/>
      <parameter type-id='8f92235e'/>
      <parameter type-id='01bbfd92'/>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='01bbfd92'/>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='b62a906d'/>
      <parameter type-id='26a90f95'/>
      <parameter type-id='b59d7dce'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='4916738d'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='9f7200cf'/>
      <parameter type-id='b59d7dce'/>
      <return type-id='fc84bffe'/>
    </function-type>
    <function-type size-in-bits='64' id='0c319a47'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='95e97e5e'/>
      <return type-id='9da381c4'/>
    </function-type>
    <function-type size-in-bits='64' id='073e84f2'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='ae3e8ca6'/>
      <parameter type-id='b59d7dce'/>
      <return type-id='fc84bffe'/>
    </function-type>
    <function-type size-in-bits='64' id='10c5f527'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='78c01427'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='78c0155c'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='00228839'/>
      <parameter type-id='d8774064'/>
      <parameter type-id='78c01427'/>
      <parameter type-id='26a90f95'/>
      <parameter type-id='b59d7dce'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='ae818a8d'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='78c01427'/>
      <return type-id='cb1ef5d2'/>
    </function-type>
    <function-type size-in-bits='64' id='fd339cdb'>
      <parameter type-id='14a613fe'/>
      <return type-id='09da7b6c'/>
    </function-type>
    <function-type size-in-bits='64' id='fd339cdc'>
      <parameter type-id='14a613fe'/>
      <return type-id='b59d7dce'/>
    </function-type>
    <function-type size-in-bits='64' id='fd339cdd'>
      <parameter type-id='14a613fe'/>
      <return type-id='8f92235e'/>
    </function-type>
    <function-type size-in-bits='64' id='c2152cda'>
      <parameter type-id='eca58e19'/>
      <return type-id='b59d7dce'/>
    </function-type>
    <function-type size-in-bits='64' id='366b8bd7'>
      <parameter type-id='cebe1cd6'/>
      <return type-id='c312ed07'/>
    </function-type>
    <function-type size-in-bits='64' id='d16d5684'>
      <parameter type-id='3ba3eae3'/>
      <return type-id='b59d7dce'/>
    </function-type>
    <function-type size-in-bits='64' id='32efe300'>
      <parameter type-id='01bbfd92'/>
      <return type-id='b59d7dce'/>
    </function-type>
    <function-type size-in-bits='64' id='8ada565e'>
      <parameter type-id='8f92235e'/>
      <parameter type-id='8f92235e'/>
      <return type-id='09da7b6c'/>
    </function-type>
    <function-type size-in-bits='64' id='8ada565f'>
      <parameter type-id='8f92235e'/>
      <parameter type-id='8f92235e'/>
      <return type-id='8f92235e'/>
    </function-type>
    <function-type size-in-bits='64' id='9ce63476'>
      <parameter type-id='8f92235e'/>
      <parameter type-id='8f92235e'/>
      <parameter type-id='01bbfd92'/>
      <parameter type-id='b59d7dce'/>
      <return type-id='b59d7dce'/>
    </function-type>
    <function-type size-in-bits='64' id='79e899f9'>
      <parameter type-id='da3aad78'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='6d767094'>
      <parameter type-id='93308037'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='08e20a6f'>
      <parameter type-id='a1afdaba'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='ddd78598'>
      <parameter type-id='55c175bf'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='7a87f7ec'>
      <parameter type-id='a525b0c7'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='3d9698f5'>
      <parameter type-id='025a7d20'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='c5c76c9c'>
      <parameter type-id='eaa32e2f'/>
      <return type-id='48b5725f'/>
    </function-type>
  </abi-instr>
</abi-corpus>
