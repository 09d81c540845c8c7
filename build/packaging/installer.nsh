!include LogicLib.nsh
!include WinMessages.nsh
!include WordFunc.nsh

; "Open in Rebatch" on a folder, and on the empty space inside one.
; The dot keeps the backslash of a drive's root from escaping the closing quote.
!macro addFolderMenu KEY
  WriteRegStr SHCTX "Software\Classes\${KEY}\shell\Rebatch" "" "Open in Rebatch"
  WriteRegStr SHCTX "Software\Classes\${KEY}\shell\Rebatch" "Icon" "$INSTDIR\${APP_EXECUTABLE_FILENAME}"
  WriteRegStr SHCTX "Software\Classes\${KEY}\shell\Rebatch\command" "" '"$INSTDIR\${APP_EXECUTABLE_FILENAME}" "%V\."'
!macroend

; Adds the folder of the rebatch command to the user's PATH, or with "remove" takes it out.
!macro changePath ACTION
  Push $0
  Push $1
  Push $2
  ClearErrors
  ReadRegStr $0 HKCU "Environment" "Path"
  StrLen $1 "$0;$INSTDIR\bin;;;"
  IntOp $1 $1 + 1
  ; A PATH that is too long for the installer reads as an error, like one that is not there. Writing it back would lose it.
  ${If} ${Errors}
    StrCpy $2 0
    ${Do}
      ClearErrors
      EnumRegValue $0 HKCU "Environment" $2
      ${IfThen} ${Errors} ${|} ${ExitDo} ${|}
      ${IfThen} $0 == "Path" ${|} StrCpy $1 ${NSIS_MAX_STRLEN} ${|}
      IntOp $2 $2 + 1
    ${Loop}
    StrCpy $0 ""
  ${EndIf}
  ${If} $1 < ${NSIS_MAX_STRLEN}
    ${WordReplace} ";$0;" ";$INSTDIR\bin;" ";" "+" $0
    StrCpy $0 $0 -1 1
    !if "${ACTION}" == "add"
      ${IfThen} $0 != "" ${|} StrCpy $0 "$0;" ${|}
      StrCpy $0 "$0$INSTDIR\bin"
    !endif
    WriteRegExpandStr HKCU "Environment" "Path" $0
    SendMessage ${HWND_BROADCAST} ${WM_SETTINGCHANGE} 0 "STR:Environment" /TIMEOUT=2000
  ${EndIf}
  Pop $2
  Pop $1
  Pop $0
!macroend

!macro customInstall
  !insertmacro changePath "add"
  !insertmacro addFolderMenu "Directory"
  !insertmacro addFolderMenu "Directory\Background"
!macroend

!macro customUnInstall
  !insertmacro changePath "remove"
  DeleteRegKey SHCTX "Software\Classes\Directory\shell\Rebatch"
  DeleteRegKey SHCTX "Software\Classes\Directory\Background\shell\Rebatch"
!macroend
