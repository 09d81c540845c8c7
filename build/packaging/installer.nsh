; "Open in Rebatch" on a folder, and on the empty space inside one.
; The dot keeps the backslash of a drive's root from escaping the closing quote.
!macro addFolderMenu KEY
  WriteRegStr SHCTX "Software\Classes\${KEY}\shell\Rebatch" "" "Open in Rebatch"
  WriteRegStr SHCTX "Software\Classes\${KEY}\shell\Rebatch" "Icon" "$INSTDIR\${APP_EXECUTABLE_FILENAME}"
  WriteRegStr SHCTX "Software\Classes\${KEY}\shell\Rebatch\command" "" '"$INSTDIR\${APP_EXECUTABLE_FILENAME}" "%V\."'
!macroend

!macro customInstall
  !insertmacro addFolderMenu "Directory"
  !insertmacro addFolderMenu "Directory\Background"
!macroend

!macro customUnInstall
  DeleteRegKey SHCTX "Software\Classes\Directory\shell\Rebatch"
  DeleteRegKey SHCTX "Software\Classes\Directory\Background\shell\Rebatch"
!macroend
